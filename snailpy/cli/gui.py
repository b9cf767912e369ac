"""`snailpy gui`."""

from pathlib import Path

import click

from snailpy.archive import STANDARD_INPUT
from snailpy.cli.paths import INPUT, one_match, read_input
from snailpy.cli.terminal import say
from snailpy.errors import InputError
from snailpy.formats.files.saving import check_folder
from snailpy.formats.files.source import Source, is_page_image, is_pdf
from snailpy.formats.opening import holds_a_wall, read_inputs, wall_reader
from snailpy.formats.printout.corrections import CORRECTABLE


@click.command()
@click.argument("file", type=INPUT, required=False)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option(
    "--port", type=click.IntRange(0, 65535), help="0 takes any that is free.  [default: 8517]"
)
@click.pass_context
def gui(ctx: click.Context, file: Path | None, no_browser: bool, port: int | None) -> None:
    """Work on a wall in the browser, with F following as a nail is dragged.

    FILE is any input, or a new name that ends in .toml. The first line printed is the page's
    address. Ctrl-C stops the server.

    \b
    Example:
      snailpy gui wall.toml
    """
    from snailpy.gui.files import OpenedFile
    from snailpy.gui.server import serve

    opened = None
    if file:
        file = one_match(ctx, ctx.command.params[0], file)
        is_new = file != STANDARD_INPUT and file.suffix.lower() == ".toml" and not file.exists()
        if is_new:
            check_folder(file.parent, file)
            say(f"{file} does not exist: the page begins with a starter, and Save will make it")
        opened = OpenedFile(file, None if is_new else _checked(read_input(file)))

    def announce(address: str) -> None:
        click.echo(address)
        say("snailpy: the page is at that address. Ctrl-C stops it.")

    serve(opened, port, not no_browser, announce)


def _checked(source: Source) -> Source:
    """Text that cannot be read is refused here, as by any command. A scan is too slow for that.

    A printout that only needs corrections goes on to the page, which asks for them.
    """
    if not (is_pdf(source.data) or is_page_image(source.data)):
        if holds_a_wall(source):
            wall_reader(source).read()
        else:
            try:
                read_inputs(source, {})
            except InputError as error:
                if all(problem.code != CORRECTABLE for problem in error.problems):
                    raise
    return source
