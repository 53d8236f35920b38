"""nencho schema"""

import click

from extractor.record.notice import json_schema


@click.command("schema")
def command() -> None:
    """Print the JSON Schema of a notice's record."""
    click.echo(json_schema(), nl=False)
