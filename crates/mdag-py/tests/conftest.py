import json
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def binary():
    command = ["cargo", "build", "--locked", "--package", "mdag-cli", "--message-format", "json"]
    built = subprocess.run(
        command, cwd=Path(__file__).parent, check=True, capture_output=True, text=True
    )
    messages = map(json.loads, built.stdout.splitlines())
    return Path(next(message["executable"] for message in messages if message.get("executable")))


@pytest.fixture(scope="session")
def cli(binary):
    def run(*arguments):
        done = subprocess.run([binary, *arguments], check=True, capture_output=True)
        return done.stdout.decode()

    return run
