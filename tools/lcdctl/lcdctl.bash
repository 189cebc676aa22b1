# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl. The commands, their options and their words come from its help.
_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command='' choices word help

	choices=$(lcdctl help | awk '/^  [a-z]/ { print $1 }')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[ -n "$command" ] || ! grep -qxFe "$word" <<<"$choices" || command=$word
	done
	help=$(lcdctl help "${command:-text}")
	case $command in
	'' | help) ;;
	run) choices=$(compgen -c -- "$current") ;;
	*) choices=$(sed -n '1s/.*\[\(.*|.*\)\]$/\1/p' <<<"$help" | grep -oE '[a-z]+') ;;
	esac
	case $previous in
	-p | --panel) choices=$(lcdctl list 2>/dev/null | awk 'NR > 1 { gsub(/[()]/, ""); print $1, $6, $7 }') ;;
	--color | --background) choices="black white red green blue yellow cyan magenta orange purple navy grey" ;;
	--align) choices="left center right" ;;
	-*) ! grep -qE -- "^ +(-., )?$previous(, --[a-z]+)? [A-Z]" <<<"$help" || choices= ;;
	esac
	[[ $current != -* ]] || choices="--help $(sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p' <<<"$help")"
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _lcdctl lcdctl
