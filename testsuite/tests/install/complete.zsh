# Usage: zsh -f complete.zsh FOLDER LINE
# Types the line and a tab into a zsh that has the folder's completions, and prints what the line has become.
zmodload zsh/zpty
export COMPLETIONS=${1:a} TERM=xterm
zpty shell zsh -f
zpty -w shell 'fpath+=("$COMPLETIONS"); autoload compinit; compinit -D -u; show() { print -r -- "<""<$BUFFER>"">"; exit }; zle -N show; bindkey "^B" show; print RE""ADY'
zpty -r shell output '*READY*'
zpty -w -n shell "$2"$'\t\x02'
zpty -r shell output '*>>*'
print -r -- "${${output##*<<}%%>>*}"
