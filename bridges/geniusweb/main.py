"""Plays a GeniusWeb party as an agent of the arena. Run it with --help for its arguments."""
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / folder) for folder in ("bridges/geniusweb", "bridges/python", "agents/python")]

if __name__ == "__main__":
    from arena_bridge.command import run_bridge
    from geniusweb_bridge.framework import FRAMEWORK

    run_bridge(FRAMEWORK)
