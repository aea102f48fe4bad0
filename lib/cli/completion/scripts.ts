// Each script passes the words as --word, and reads the answer: a line that is "words" or the kind
// of thing to complete by itself, and then each word with a tab and its description. Names are
// untrusted, so no script may expand them, as bash's "compgen -W" and "eval" would.

const BASH = String.raw`_shmscope() {
  local rest=$COMP_LINE piece index dashes= kind word description
  local -a words=()
  # Bash splits a word at each : and =, so pieces with no space between them are joined again.
  for (( index = 0; index < COMP_CWORD; index++ )); do
    piece=@{COMP_WORDS[index]}
    [[ $piece == -- && -z $dashes ]] && dashes=$index
    if [[ $index == 0 || $rest == [[:space:]]* ]]; then words+=("$piece"); else words[-1]+=$piece; fi
    rest=@{rest#*"$piece"}
  done
  rest=@{rest:0:COMP_POINT - @{#COMP_LINE} + @{#rest}}
  if [[ $rest == [[:space:]]* ]]; then words+=("@{rest#"@{rest%%[![:space:]]*}"}"); else words[-1]+=$rest; fi
  words=("@{words[@]//[\\\"\']/}")
  # Only the last piece, which is $2, gets replaced.
  local kept=@{words[-1]%"@{2//[\\\"\']/}"}
  words=("@{words[@]:1}")
  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\t' read -r word description; do
      word=@{word#"$kept"}
      [[ $word == *[![:alnum:]_.,:=+@%/-]* ]] && printf -v word %q "$word"
      COMPREPLY+=("$word")
    done
  } < <(shmscope completions bash "@{words[@]/#/--word=}" 2>/dev/null)
  case $kind in
    file) compopt -o default ;;
    directory) compopt -o dirnames ;;
    group) mapfile -t COMPREPLY < <(compgen -g -- "$2") ;;
    command)
      if declare -F _command_offset >/dev/null; then
        _command_offset $((dashes + 1))
      elif (( COMP_CWORD == dashes + 1 )); then
        compopt -o filenames
        mapfile -t COMPREPLY < <(compgen -c -- "$2")
      else
        compopt -o default
      fi ;;
  esac
}

complete -F _shmscope shmscope
`;

const ZSH = String.raw`#compdef shmscope

_shmscope() {
  local -a typed=("@{(@Q)words[2,CURRENT-1]}" "@{(Q)PREFIX}") answer described
  local line dashes=@{words[(i)--]}
  answer=("@{(@f)$(shmscope completions zsh "--word=@{^typed[@]}" 2>/dev/null)}")
  [[ $answer[1] == (file|directory|group) ]] && compset -P 1 '--*='
  case $answer[1] in
    file) _files ;;
    directory) _files -/ ;;
    group) _groups ;;
    command)
      shift $dashes words
      (( CURRENT -= dashes ))
      _normal ;;
    words)
      for line in "@{(@)answer[2,-1]}"; do
        line=@{@{line//\\/\\\\}//:/\\:}
        described+=("@{@{line%$'\t'}/$'\t'/:}")
      done
      _describe argument described ;;
  esac
}

if [[ $funcstack[1] == _shmscope ]]; then _shmscope "$@"; else compdef _shmscope shmscope; fi
`;

const FISH = String.raw`function __shmscope_complete
    set -l words (commandline -opc)
    set -l token (commandline -ct)
    set -l typed (string unescape -- "$token")
    set -l answer (shmscope completions fish --word=$words[2..] --word="$typed" 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]*=' "$token")
    set -l value (string replace -r -- '^--[^=]*=' '' "$token")
    switch "$answer[1]"
        case words
            string join -- \n $answer[2..]
        case file
            string join -- \n "$flag"(complete -C "__shmscope_no_such_command $value")
        case directory
            string join -- \n "$flag"(__fish_complete_directories "$value")
        case group
            string join -- \n "$flag"(__fish_complete_groups)
        case command
            set -e words[1..(contains -i -- -- $words)]
            complete -C (string join -- ' ' (string escape -- $words) "$token")
    end
end

complete -c shmscope -f -a '(__shmscope_complete)'
`;

/** A shell's ${ would start a substitution in these templates, so they have @{ in its place. */
export const SCRIPTS = {
  bash: BASH.replaceAll("@{", "${"),
  zsh: ZSH.replaceAll("@{", "${"),
  fish: FISH,
};
