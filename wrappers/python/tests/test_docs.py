import re


def test_the_examples_run(home, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(home / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (home / "docs/python.md").read_text(encoding="utf-8"), re.S):
        exec(block, names)
    assert names["scores"].mean() > 0.5
    assert (tmp_path / "crash/report.html").is_file()
