# SPDX-License-Identifier: GPL-2.0-only
"""The summary as bars: each of this suite's figures as a part of the best peer's."""
from .report import Headline

WIDTH_PX, LABEL_PX, BAR_PX, ROW_PX = 880, 340, 300, 20


def svg(summary: dict[str, list[Headline]]) -> str:
    shapes = ['<text x="10" y="18">Simulated. Grey is the best peer, blue this suite, and a mark the limit. '
              'Shorter is better.</text>']
    y = ROW_PX
    for panel, rows in summary.items():
        y += ROW_PX * 3 // 2
        shapes.append(f'<text x="10" y="{y}" font-weight="bold">{panel}</text>')
        for row in rows:
            y += ROW_PX
            scale = BAR_PX / max(row.ours, row.theirs)
            shapes += [f'<text x="10" y="{y}">{row.what}, {row.unit}</text>',
                       f'<rect x="{LABEL_PX}" y="{y - 12}" width="{row.theirs * scale:.0f}" height="14" fill="#ccc"/>',
                       f'<rect x="{LABEL_PX}" y="{y - 9}" width="{row.ours * scale:.0f}" height="8" fill="#1765ad"/>',
                       f'<text x="{LABEL_PX + BAR_PX + 8}" y="{y}">{row.peer}</text>']
            if row.limit:
                shapes.append(f'<rect x="{LABEL_PX + row.limit * scale:.0f}" y="{y - 13}" width="1" height="16"/>')
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH_PX}" height="{y + ROW_PX}" '
                      'font-family="sans-serif" font-size="13">', '<rect width="100%" height="100%" fill="white"/>',
                      *shapes, "</svg>\n"])
