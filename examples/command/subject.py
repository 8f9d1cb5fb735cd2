"""Lets halfulp certify Python's math module through the line protocol (docs/subjects.md):

    npx halfulp certify --command 'python3 subject.py'
"""
import math
import platform
import sys

FUNCTIONS = {"atan2": math.atan2, "hypot": math.hypot, "log": math.log, "tanh": math.tanh}

sys.stdin.readline()  # halfulp 1 FORMAT ROUNDING
print("version Python", platform.python_version())
print("functions", *FUNCTIONS, flush=True)

for request in sys.stdin:
    name, count = request.split()
    for _ in range(int(count)):
        args = [float.fromhex(word) for word in sys.stdin.readline().split()]
        try:
            print(FUNCTIONS[name](*args).hex())
        except (ValueError, OverflowError) as error:
            print("error", error)
    sys.stdout.flush()
