"""Draws the speed table."""
from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape


@dataclass
class Bar:
    name: str
    baseline: str
    ratio: float
    limit: float


def draw(bars: list[Bar]) -> str:
    """SVG of each workload's time over its baseline's, on a logarithmic axis, with a mark at its limit."""
    left, top, step = 240, 52, 24
    bottom = top + step * len(bars)

    def x_of(ratio: float) -> float:
        return left + 60 * math.log2(max(ratio, 0.25) / 0.25)

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 {bottom + 30}" font-family="sans-serif" '
             'font-size="13" fill="#1c2733"><rect width="100%" height="100%" fill="#fff"/>',
             '<text x="12" y="26" font-size="15" font-weight="bold">Time as a multiple of only reading the file '
             '(red mark: the limit)</text>']
    for tick in [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64]:
        parts.append(f'<path d="M{x_of(tick)} {top - 4}V{bottom}" stroke="{"#5d6b7a" if tick == 1 else "#dde3e9"}"/>'
                     f'<text x="{x_of(tick)}" y="{bottom + 18}" text-anchor="middle">{tick:g}×</text>')
    for row, bar in enumerate(bars):
        y = top + step * row
        label = bar.name if bar.baseline == "floor" else f"{bar.name} (against {bar.baseline})"
        parts.append(f'<text x="{left - 8}" y="{y + 14}" text-anchor="end">{escape(label)}</text>'
                     f'<rect x="{left}" y="{y + 2}" width="{x_of(bar.ratio) - left:.1f}" height="16" fill="#2166ac"/>'
                     f'<path d="M{x_of(bar.limit):.1f} {y}v20" stroke="#d6304d" stroke-width="3"/>'
                     f'<text x="{x_of(max(bar.ratio, bar.limit)) + 8:.1f}" y="{y + 14}">{bar.ratio:.2f}</text>')
    return "\n".join(parts) + "\n</svg>\n"
