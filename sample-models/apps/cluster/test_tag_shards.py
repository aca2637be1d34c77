import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from distributed import Client, LocalCluster

from tag_shards import tag_folder

ROOT = Path(__file__).resolve().parents[3]
BUILT = ROOT / "artifacts/bin/CompiledTagger.Tool/release"
TOOL = ["dotnet", str(BUILT / "CompiledTagger.Tool.dll")]
MODEL = ROOT / "sample-models/textbook/time-flies.tagger"
SHARDS = 8


class ShardTests(unittest.TestCase):
    def setUp(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        os.environ["XDG_CACHE_HOME"] = folder
        self.shards = Path(folder, "shards")
        self.results = Path(folder, "results")
        write_shards(self.shards)
        self.expected = subprocess.run(
            [*TOOL, "tag", "--input", "documents", MODEL],
            input=joined(self.shards), capture_output=True, check=True).stdout
        cluster = self.enterContext(LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1",
            dashboard_address=None, local_directory=folder))
        self.client = self.enterContext(Client(cluster))

    def tag(self):
        tag_folder(self.client, TOOL, MODEL, self.shards, self.results)

    def finished(self):
        return len(list(self.results.glob("[0-9].jsonl")))

    def test_two_workers_give_what_one_process_does(self):
        self.tag()

        self.assertEqual(SHARDS * 60, self.expected.count(b"\n"))
        self.assertEqual(self.expected, joined(self.results))

    def test_a_worker_can_be_stopped_halfway(self):
        first, _ = self.client.run(os.getpid).values()
        with ThreadPoolExecutor() as thread:
            run = thread.submit(self.tag)
            while not run.done() and self.finished() < SHARDS // 2:
                time.sleep(0.01)
            self.assertFalse(run.done())
            os.kill(first, signal.SIGKILL)
            run.result(timeout=120)

        self.assertEqual(self.expected, joined(self.results))


def write_shards(folder):
    folder.mkdir()
    for shard in range(SHARDS):
        with (folder / f"{shard}.jsonl").open("w") as file:
            for row in range(60):
                text = "time flies like an arrow. " * row
                record = {"id": f"{shard}.{row}", "text": text}
                print(json.dumps(record), file=file)


def joined(folder):
    return b"".join(path.read_bytes() for path in sorted(folder.iterdir()))
