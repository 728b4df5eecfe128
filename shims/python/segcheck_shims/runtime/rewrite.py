"""Prepares the syntax tree of a driver's file. Its lines keep their numbers."""

from __future__ import annotations

import ast

from . import missing, scheduler

# The rewritten code finds these among its built-in names.
HOOKS = {"__loop_pass__": scheduler.loop_pass, "__idle__": scheduler.wait_for_ever}


def statement(source: str, at: ast.AST) -> ast.stmt:
    """A new statement that counts as being on the first line of `at`."""
    made = ast.parse(source).body[0]
    for node in ast.walk(made):
        node.lineno = node.end_lineno = at.lineno
        node.col_offset = node.end_col_offset = at.col_offset
    return made


def prepare(tree: ast.Module, path: str) -> None:
    for node in list(ast.walk(tree)):
        if isinstance(node, ast.While):
            hook = "__idle__()" if _does_nothing(node) else "__loop_pass__()"
            node.body.insert(0, statement(hook, node))
        elif isinstance(node, ast.Try):
            _note_probes(node, path)


def _does_nothing(loop: ast.While) -> bool:
    is_endless = isinstance(loop.test, ast.Constant) and bool(loop.test.value)
    return is_endless and all(
        isinstance(step, (ast.Pass, ast.Continue))
        or (isinstance(step, ast.Expr) and isinstance(step.value, ast.Constant))
        for step in loop.body
    )


def _note_probes(attempt: ast.Try, path: str) -> None:
    kinds = [handler.type for handler in attempt.handlers if handler.type is not None]
    caught = {getattr(node, "id", "") for kind in kinds for node in ast.walk(kind)}
    for step in attempt.body:
        places = [(path, line) for line in _lines(step)]
        is_import = isinstance(step, (ast.Import, ast.ImportFrom))
        if caught & {"ImportError", "ModuleNotFoundError"}:
            missing.import_probes.update(places)
        elif is_import and attempt.handlers:
            missing.import_probes.update(places)
        # Round a whole loop, `except AttributeError` is a catch-all and no probe.
        if "AttributeError" in caught and not isinstance(step, (ast.While, ast.For)):
            missing.attribute_probes.update(places)


def _lines(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)
