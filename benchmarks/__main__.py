"""Run every topic, or those named, and print each ratio with its target."""

import importlib
import pkgutil
import sys

import benchmarks

_NOT_TOPICS = ("__main__", "compressor_reference", "harness")


def main(topics: list[str]) -> int:
    modules = [module.name for module in pkgutil.iter_modules(benchmarks.__path__)]
    known = [name for name in modules if name not in _NOT_TOPICS]
    if unknown := set(topics) - set(known):
        sys.exit(f"no topic {', '.join(unknown)}; choose from {', '.join(known)}")
    all_met = True
    for topic in topics or known:
        for ratio in importlib.import_module(f"benchmarks.{topic}").run():
            all_met &= ratio.met
            verdict = "met   " if ratio.met else "MISSED"
            print(f"{verdict} {ratio.what}: {ratio.value:.3g} ({ratio.bound} {ratio.target:g})")
            if ratio.detail:
                print(f"       {ratio.detail}", flush=True)
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
