"""Calls functions in another process, by lines of JSON."""

import json
import subprocess
import sys
import threading
import traceback


class Remote:
    def __init__(self, command):
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="ascii"
        )

    def call(self, action, *arguments):
        watchdog = threading.Timer(180, self.process.kill)  # so that a hang fails the test, not the whole run
        watchdog.start()
        try:
            print(json.dumps([action, arguments], default=str), file=self.process.stdin, flush=True)
            line = self.process.stdout.readline()
        finally:
            watchdog.cancel()
        if not line:
            raise ConnectionError(f"the process stopped during {action}")
        reply = json.loads(line)
        if "failure" in reply:
            raise RuntimeError(reply["failure"])
        return reply["result"]

    def close(self):
        self.process.kill()
        self.process.communicate()


def serve(actions):
    """The other end."""
    for line in sys.stdin:
        action, arguments = json.loads(line)
        try:
            reply = {"result": actions[action](*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)
