"""Reads the parts of a bigBed file that pyBigWig does not show."""
import struct
import zlib
from pathlib import Path


class BigBed:
    def __init__(self, path):
        self.bytes = Path(path).read_bytes()
        (magic, _, zoom_count, self.names_at, _, _, self.fields, _, _, summary_at,
         self.largest_block) = struct.unpack_from("<IHHQQQHHQQI", self.bytes)
        assert magic == struct.unpack("<I", self.bytes[-4:])[0] == 0x8789F2EB
        self.summary = struct.unpack_from("<Qdddd", self.bytes, summary_at)
        self.zoom_headers = [struct.unpack_from("<IIQQ", self.bytes, 64 + 24 * i) for i in range(zoom_count)]

    def find_record(self, name):
        """The number and length of a record, found by descending the name tree."""
        key_size = struct.unpack_from("<I", self.bytes, self.names_at + 8)[0]
        key, node = name.encode().ljust(key_size, b"\0"), self.names_at + 32
        while True:
            is_leaf, _, count = struct.unpack_from("<BBH", self.bytes, node)
            items = struct.iter_unpack(f"<{key_size}s8s", self.bytes[node + 4:node + 4 + count * (key_size + 8)])
            found, value = [item for item in items if item[0] <= key][-1]
            if is_leaf:
                assert found == key
                return struct.unpack("<II", value)
            node = struct.unpack("<Q", value)[0]

    def blocks(self, node):
        """The bounds and content of each block under a node of an R-tree."""
        is_leaf, _, count = struct.unpack_from("<BBH", self.bytes, node)
        for i in range(count):
            *bounds, offset = struct.unpack_from("<IIIIQ", self.bytes, node + 4 + i * (32 if is_leaf else 24))
            if is_leaf:
                size = struct.unpack_from("<Q", self.bytes, node + 4 + 32 * i + 24)[0]
                yield bounds, zlib.decompress(self.bytes[offset:offset + size])
                continue
            for inner, content in self.blocks(offset):
                assert bounds[:2] <= inner[:2] and inner[2:] <= bounds[2:]
                yield inner, content

    def zoom_levels(self):
        """Each level's bin size, and its records: number, start, end, covered, min, max, sum and sum of squares."""
        for bin_size, _, data_at, index_at in self.zoom_headers:
            records = []
            for bounds, content in self.blocks(index_at + 48):
                block = list(struct.iter_unpack("<IIIIffff", content))
                assert bounds == [*block[0][:2], block[-1][0], block[-1][2]] and len(content) <= self.largest_block
                records += block
            assert len(records) == struct.unpack_from("<I", self.bytes, data_at)[0]
            yield bin_size, records
