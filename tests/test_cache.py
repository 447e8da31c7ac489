"""The cache's files, where systems differ."""

import gc
import os
import subprocess
import sys
import time

import numpy as np
import pytest

from sandhi_core import cache
from sandhi_core.corpus import stored
from sandhi_core.search import load_library

NUMBERS = cache.Bundle("facts", {"numbers": np.arange(1000)})


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SANDHI_SEARCH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "gita.txt"
    path.write_text("evam uktvārjunaḥ saṃkhye", "utf-8")
    return path


def command(*arguments, first="pass"):
    script = f"{first}; import sys; from sandhi_core.cli import main; sys.exit(main())"
    return subprocess.check_output([sys.executable, "-c", script, *arguments], encoding="utf-8")


def files_in(folder):
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in folder.iterdir()}


def test_a_second_search_leaves_the_cache_untouched(text, folder):
    first = command("find", "arjunaH", text)
    before = files_in(folder)
    assert [path.name.partition("-")[0] for path in before] == ["texts"]  # and nothing compiled
    assert command("find", "arjunaH", text) == first
    assert files_in(folder) == before


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not limit open files")
def test_260_indexed_shards_need_fewer_than_256_descriptors(tmp_path, folder):
    library = tmp_path / "library"
    library.mkdir()
    for number in range(260):
        (path := library / f"{number}.txt").write_text("evam uktvārjunaḥ saṃkhye", "utf-8")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(stored, "discard_outdated", lambda: None)  # only to be quick
            patch.setattr(stored, "stored_shards", lambda _: ())
            list(load_library([path]))
    limit = "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))"
    command("index", library, first=limit)
    before = set(folder.iterdir())
    assert len(before) == 2 * 260
    assert command("find", "--count", "arjunaḥ", library, first=limit).split()[-1] == "260"
    assert set(folder.iterdir()) == before


@pytest.mark.parametrize("name", ["gi\0a.txt", "g\ud800.txt"])
def test_a_cached_path_that_this_system_rejects_is_dropped(text, folder, name):
    [*_, loading] = load_library([text])
    bundle = loading.corpus.texts[0].shard.bundle
    stored.label(bundle, [stored.Source(name, "1 2 3", "")])
    cache.store(damaged := stored.new_shard_path(), bundle)
    text.write_text("arjuna uvāca", "utf-8")
    [*_, loading] = load_library([text])
    assert len(loading.corpus.texts) == 1
    assert not damaged.exists()


def test_an_edit_is_seen_though_the_size_and_the_modification_time_are_as_before(text):
    status, before = text.stat(), stored.source_of(text, "")
    time.sleep(0.02)  # a tick of the file system's clock
    text.write_text("evam uktvārjunaḥ saṃkhya", "utf-8")
    os.utime(text, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert stored.source_of(text, "") != before


def test_a_mapped_file_can_be_replaced_and_deleted_and_its_arrays_live_on(folder):
    cache.store(path := cache.cache_path("test", "a"), NUMBERS)
    part = cache.load(path).arrays["numbers"][990:]
    gc.collect()
    assert cache.store(path, cache.Bundle("other", {}))
    assert cache.load(path).facts == "other"
    cache.clear_cache()
    assert cache.cache_size() == 0
    assert part.sum() == sum(range(990, 1000))
    assert not part.flags.writeable
    del part
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize("kept", [0, 5, 200])
def test_a_damaged_file_is_not_left_mapped(kept):
    cache.store(path := cache.cache_path("test", "a"), NUMBERS)
    path.write_bytes(path.read_bytes()[:kept])
    assert cache.load(path) is None
    assert cache.store(path, NUMBERS)
    assert cache.load(path).facts == "facts"
