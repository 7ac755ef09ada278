"""Writes the sample table in the ways of pandas, NumPy and Python. remake.sh runs it."""

import json

import numpy as np
import pandas as pd

ROWS: list[list[float]] = [[0, 1.5, 0.25], [2, 10, -0.001953125], [0.5, 1200, 4096]]


def write_with_pandas() -> None:
    named = pd.DataFrame(ROWS, columns=["nu", "x", "value"])
    unnamed = pd.DataFrame(ROWS)
    named.to_csv("pandas.csv")
    named.to_csv("pandas-no-header.csv", index=False, header=False)
    named.to_csv("pandas-german.csv", sep=";", decimal=",", encoding="utf-8-sig")
    named.to_csv("pandas-quoted-commas.csv", decimal=",", index=False)
    named.to_csv("pandas-utf16.tsv", sep="\t", encoding="utf-16")
    named.to_csv("pandas-spaces.txt", sep=" ")
    named.set_index(["nu", "x"]).to_csv("pandas-multi-index.csv")
    named.set_axis([7, 3, 11]).to_csv("pandas-shuffled-index.csv")
    pd.read_csv("pandas.csv").to_csv("pandas-twice.csv")
    unnamed.to_csv("pandas-unnamed.csv")
    unnamed.to_csv("pandas-unnamed-no-index.csv", index=False)
    named.to_string("pandas-printed.txt", float_format="%.9f")
    unnamed.to_string("pandas-printed-unnamed.txt", float_format="%.9f")
    for orient in ["records", "columns", "index", "split", "values", "table"]:
        named.to_json(f"pandas-{orient}.json", orient=orient, indent=1 if orient == "table" else 0)
    unnamed.to_json("pandas-unnamed.json")
    named.to_json("pandas.jsonl", orient="records", lines=True)


def write_with_numpy() -> None:
    array = np.array(ROWS)
    np.savetxt("numpy.txt", array)
    np.savetxt("numpy-header.csv", array, delimiter=",", header="nu,x,value", fmt="%.17g")
    np.save("numpy.npy", array)
    np.save("numpy-by-columns.npy", np.asfortranarray(array))
    np.save("numpy-big-endian.npy", array.astype(">f4"))
    np.save("numpy-half.npy", array.astype(np.float16))
    np.save("numpy-fields.npy", np.rec.fromarrays(array.T[::-1], names="value,x,nu"))
    with open("numpy-printed.txt", "w") as file, np.printoptions(precision=9):
        print(array, file=file)
    with open("numpy-repr.txt", "w") as file, np.printoptions(precision=9):
        print(repr(array), file=file)
    with open("python-tuples.txt", "w") as file:
        for row in array:
            print(tuple(row), file=file)
    with open("python.json", "w") as file:
        json.dump(ROWS, file, indent=2)


write_with_pandas()
write_with_numpy()
