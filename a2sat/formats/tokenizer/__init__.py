"""The compiled loop of the DIMACS reader."""

from a2sat._build import guard

guard("formats/tokenizer")
