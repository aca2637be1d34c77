#!/usr/bin/python3
"""Tags a folder of JSON Lines shards on Dask.

Each worker needs the tool, and must see the model and both folders.
"""
import argparse
import os
import shlex
import subprocess
import uuid
from pathlib import Path

from distributed import Client


def tag_shard(command: list[str], shard: Path, result: Path) -> None:
    """A result appears whole or not at all, so it is safe to run again."""
    partial = result.with_name(f".{result.name}.{uuid.uuid4().hex}")
    try:
        with partial.open("wb") as output:
            subprocess.run([*command, str(shard)], stdout=output, check=True)
        os.replace(partial, result)
    finally:
        partial.unlink(missing_ok=True)


def tag_folder(client: Client, tool: list[str], model: Path,
               shards: Path, results: Path) -> None:
    inputs = sorted(shards.resolve().glob("*.jsonl"))
    results = results.resolve()
    if not inputs:
        raise SystemExit(f"{shards} holds no .jsonl files.")
    if results == shards.resolve():
        raise SystemExit("The results need a folder of their own.")

    results.mkdir(parents=True, exist_ok=True)
    command = [*tool, "tag", "--input", "documents", "--threads", "1"]
    command.append(str(model.resolve()))
    client.gather([
        client.submit(
            tag_shard, command, shard, results / shard.name, pure=False)
        for shard in inputs])

    # A worker that was killed could not clean up after itself.
    for shard in inputs:
        for partial in results.glob(f".{shard.name}.*"):
            partial.unlink(missing_ok=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("model", "shards", "results"):
        parser.add_argument(name, type=Path)
    parser.add_argument(
        "--scheduler", help="its address; by default, workers start here")
    parser.add_argument(
        "--tool", default="compiled-tagger", help="the tool's command")
    given = parser.parse_args()
    local = {"host": "127.0.0.1", "dashboard_address": None}
    options = {} if given.scheduler else local
    with Client(given.scheduler, **options) as client:
        tool = shlex.split(given.tool)
        tag_folder(client, tool, given.model, given.shards, given.results)


if __name__ == "__main__":
    main()
