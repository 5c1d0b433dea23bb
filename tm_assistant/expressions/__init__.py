"""Fixed expressions: dates, times, sums, measures and addresses, found and translated by transducers.

After Park and Choi, "Design and Implementation of Finite-State-Transducer Preprocessor for an Efficient
Parsing and Translation in Korean-to-English Machine Translation" (1999). Start at `finder.Finder`.
"""
