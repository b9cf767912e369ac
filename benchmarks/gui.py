"""From a movement of the pointer to the frame that shows its F, in a real browser."""

from pathlib import Path
from statistics import median

from benchmarks.measure import BASEMENT, SAND, TWO_TIERS, show
from tests.support.page import (
    NO_BROWSER,
    browser_page,
    centre_of,
    find_browser,
    handle,
    served,
    settle,
)

MOVES = 60
# The frame that shows a change is drawn just after the animation callback that follows it.
WATCH = """() => {
    let moved = 0;
    window.delays = [];
    addEventListener("pointermove", event => { moved = event.timeStamp; }, true);
    new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => {
        if (moved) window.delays.push(performance.now() - moved);
        moved = 0;
    }))).observe(document.getElementById("live"), {childList: true});
}"""


def drag(page) -> float:
    """The median delay, in ms."""
    x, y = centre_of(handle(page, "All the tips"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.evaluate("window.delays.length = 0")
    for count in range(1, MOVES + 1):
        page.mouse.move(x - 10 - 6 * (count % 12), y)
        page.wait_for_function(f"() => window.delays.length >= {count}", polling=50)
    page.mouse.up()
    return median(page.evaluate("window.delays"))


def stolen() -> tuple[int, int]:
    """The ticks that a virtual machine's host has kept for others, and all ticks; on Linux."""
    stat = Path("/proc/stat")
    ticks = [int(word) for word in stat.read_text().split()[1:9]] if stat.exists() else [0]
    return ticks[-1], sum(ticks)


def main() -> None:
    if not find_browser():
        print(f"  not run: {NO_BROWSER}")
        return
    before = stolen()
    for wall in (SAND, BASEMENT, TWO_TIERS):
        with served(wall) as address, browser_page() as page:
            page.goto(address)
            settle(page)
            page.evaluate(WATCH)
            show(f"drag to redrawn F, {wall.stem}", drag(page), "ms", most=30)
            # The release has begun a check, and a design keeps the cores busy when that ends.
            page.click("#design")
            page.wait_for_selector("#task-progress[value]")
            show("  while a check and a design run", drag(page), "ms", most=30)
            assert page.is_visible("#cancel")
    kept, total = (now - then for now, then in zip(stolen(), before, strict=True))
    show("time that the host kept for others", 100 * kept / max(total, 1), "%")
