# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl.
_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands="list text bar show run serve clear screenshot test contrast invert backlight console doctor"
	local choices=$commands word

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $word in
		contrast) choices=sweep ;;
		run) choices=$(compgen -c -- "$current") ;;
		invert | backlight | console) choices="on off" ;;
		list | text | bar | show | serve | clear | screenshot | test | doctor) choices= ;;
		esac
	done
	case $previous in
	-p | --panel) choices=$(lcdctl list 2>/dev/null | awk 'NR > 1 { gsub(/[()]/, ""); print $1, $6, $7 }') ;;
	-n | --loops | -d | --delay | --row | --column | --col | --width | -s | --scale | --size | --font) choices= ;;
	--color | --background) choices="black white red green blue yellow cyan magenta orange purple navy grey" ;;
	--align) choices="left center right" ;;
	esac
	[[ $current != -* ]] || choices=$(lcdctl --help | grep -oE -- '--[a-z][a-z-]+')
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _lcdctl lcdctl
