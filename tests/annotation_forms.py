"""Syllables as each program saves them, and damage to do to a file."""

import csv
import io
import json
import struct
from functools import partial

import numpy as np
import openpyxl
import pytest
from scipy.io import savemat


def audacity(syllables, frequencies=""):
    return "".join(
        f"{on:f}\t{off:f}\t{label}\r\n{frequencies}" for on, off, label in syllables
    ).encode()


def raven(syllables):
    """Two views of a sequence of files, of which song.wav is the second."""
    lines = [
        "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\t"
        "Begin Path\tFile Offset (s)\tAnnotation",
        "1\tWaveform 1\t1\t0.5\t0.6\tD:\\birds\\first.wav\t0.5\tother",
    ]
    lines += [
        f"{k}\t{view} 1\t1\t{60 + on}\t{60 + off}\tD:\\birds\\song.wav\t{on}\t{label}"
        for k, (on, off, label) in enumerate(syllables, start=2)
        for view in ("Waveform", "Spectrogram")
    ]
    return "\n".join(lines).encode()


def table(header, cells, encoding="utf-8", last=(), **dialect):
    def write(syllables):
        rows = [header.split(",")] * bool(header) + [cells(*s) for s in syllables] + list(last)
        csv.writer(text := io.StringIO(), **dialect).writerows(rows)
        return text.getvalue().encode(encoding)

    return write


def workbook(syllables):
    book = openpyxl.Workbook()
    for row in [("Onset", "Offset", "Label"), *syllables]:
        book.active.append(tuple(row))
    book.save(file := io.BytesIO())
    return file.getvalue()


def textgrid(tiers, form="long"):
    """Interval tiers by name, after a tier of points."""
    heads, entries = (
        [[("class", "TextTier"), ("name", "pecks")]],
        [[[("number", 0.3), ("mark", "x")]]],
    )
    for name, syllables in tiers.items():
        edges = [0.0, *(time for s in syllables for time in s[:2])]
        texts = [text for s in syllables for text in ("", s.label)]
        heads.append([("class", "IntervalTier"), ("name", name)])
        entries.append(
            [[("xmin", edges[k]), ("xmax", edges[k + 1]), ("text", t)] for k, t in enumerate(texts)]
        )
    span = [("xmin", 0.0), ("xmax", 9.0)]
    values = [*span, ("tiers? <exists>\nsize", len(heads))]
    for head, own in zip(heads, entries, strict=True):
        values += head + span
        if form != "chronological":
            values += [
                ("item [1]:\nintervals: size", len(own)),
                *(v for entry in own for v in entry),
            ]
    if form == "chronological":
        values += [
            v for k, own in enumerate(entries, 1) for entry in own for v in [("", k), *entry]
        ]
    if form == "binary":
        return b"ooBinaryFile\x08TextGrid" + b"".join(_packed(*value) for value in values)
    quoted = [
        (k, '"{}"'.format(v.replace('"', '""')) if isinstance(v, str) else v) for k, v in values
    ]
    body = "\n".join(f"{k} = {v} " if form == "long" else f"{v} ! tier 1" for k, v in quoted)
    if form == "chronological":
        return f'"Praat chronological TextGrid text file"\n{body}'.encode("utf-16")
    text = f'File type = "ooTextFile"\nObject class = "TextGrid"\n\n{body}'
    return ("\ufeff" + text).encode("utf-16-be") if form == "long" else text.encode()


def _packed(key, value):
    if not isinstance(value, str):
        return b"\1" * ("exists" in key) + struct.pack(
            ">d" if isinstance(value, float) else ">i", value
        )
    if value.isascii():
        return struct.pack("B" if key == "class" else ">H", len(value)) + value.encode()
    return struct.pack(">hH", -1, len(value)) + value.encode("utf-16-be")


def notmat(syllables, version):
    onsets, offsets, labels = zip(*syllables, strict=True)
    content = {
        "Fs": 32000.0,
        "onsets": 1000 * np.c_[list(onsets)],
        "offsets": 1000 * np.c_[list(offsets)],
    }
    content["labels"] = np.array(labels, object)
    if version == 7.3:
        return mat73(content)
    savemat(file := io.BytesIO(), content, do_compression=version == 7)
    return file.getvalue()


def mat73(content):
    """HDF5 after a MATLAB header, with each array transposed."""
    h5py = pytest.importorskip("h5py")

    def store(name, value):
        value, kind = np.atleast_1d(value), "double"
        if value.dtype == object:
            references = [store(f"#refs#/{k}", cell).ref for k, cell in enumerate(value)]
            value, kind = np.array(references, h5py.ref_dtype), "cell"
        elif value.dtype.kind == "U":
            value, kind = (
                np.array([np.frombuffer(row.encode("utf-16-le"), "<u2") for row in value]),
                "char",
            )
        item = file.create_dataset(name, data=np.atleast_2d(value).T if value.size else [0, 0])
        item.attrs["MATLAB_class"] = np.bytes_(kind)
        if not value.size:
            item.attrs["MATLAB_empty"] = 1
        return item

    with h5py.File(data := io.BytesIO(), "w", userblock_size=512) as file:
        for name, value in content.items():
            store(name, value)
    return b"MATLAB 7.3 MAT-file".ljust(512) + data.getvalue()[512:]


def _columns(syllables):
    columns = zip(("onset", "offset", "cluster"), zip(*syllables, strict=True), strict=True)
    return json.dumps(dict(columns) | {"species": "zebra_finch", "sr": 32000}).encode()


def _comma(seconds):
    return f"{1000 * seconds:.1f}".replace(".", ",")


FORMS = {
    "Audacity": audacity,
    "Audacity with frequencies": partial(audacity, frequencies="\\\t500.0\t8000.0\r\n"),
    "Raven": raven,
    "Raven through Excel": table(
        "Begin Time (s),End Time (s),Annotation", lambda *s: s, "utf-16", delimiter="\t"
    ),
    "R": table("onset,offset,label", lambda *s: s, delimiter="\t", quoting=csv.QUOTE_NONNUMERIC),
    "no header": table("", lambda *s: s),
    "German Excel": table(
        "Label,Onset (ms),Offset (ms)",
        lambda on, off, label: (label, _comma(on), _comma(off)),
        "utf-8-sig",
        delimiter=";",
    ),
    "DAS": table(
        "name,start_seconds,stop_seconds,channel",
        lambda on, off, label: (label, on, off, -1),
        last=[("c", "", 0.0, -1)],
    ),
    "avn": table(
        ",onsets,offsets,labels,files",
        lambda *s: (0, *s, "song.wav"),
        last=[(0, 1, 2, "x", "b.wav")],
    ),
    "crowsetta in samples": table(
        "label,onset_s,offset_s,onset_sample,offset_sample,notated_path,annot_path,sequence,annotation",
        lambda on, off, label: (
            label,
            "",
            "",
            round(32000 * on),
            round(32000 * off),
            "/x/song.wav",
            "a.xml",
            0,
            0,
        ),
    ),
    "workbook": workbook,
    "JSON columns": _columns,
    "JSON objects": lambda syllables: json.dumps([s._asdict() for s in syllables]).encode(),
    **{
        f"Praat {form}": lambda syllables, form=form: textgrid({"notes": syllables}, form)
        for form in ("long", "short", "chronological", "binary")
    },
    **{f"MATLAB {version}": partial(notmat, version=version) for version in (6, 7, 7.3)},
}

_SHARDS = (
    b'"',
    b"\n",
    b"\t",
    b",",
    b"\0",
    b"\xff\xff\xff\xff",
    b"1e999",
    b"-",
    b"nan",
    b"[",
    b"{",
    b"\0\0\0\0",
)


def damaged(data, rng):
    """The bytes cut short, or with a few of them changed, lost, repeated or added."""
    data = bytearray(data)
    for _ in range(rng.integers(1, 4)):
        at, size = rng.integers(len(data) + 1), rng.integers(1, 12)
        shard = _SHARDS[rng.integers(len(_SHARDS))]
        lost, added = [
            (len(data), b""), (size, b""), (0, data[at : at + size]), (0, shard),
            (len(shard), shard), (1, rng.bytes(1)), (1, rng.bytes(1)),
        ][rng.integers(7)]  # fmt: skip
        data[at : at + lost] = added
    return bytes(data)
