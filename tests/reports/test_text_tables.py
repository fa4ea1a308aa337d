from shopsat.reports.text_tables import Grid, render

GRID = Grid(["name", "gap"], [["a|b_c _d_ <i>\\x", "5%"]])


def test_markdown_keeps_text_as_text():
    assert render(GRID, "markdown").splitlines()[1:] == ["| --- | ---: |", r"| a\|b_c \_d\_ \<i\>\\x | 5% |"]


def test_latex_keeps_text_as_text():
    assert r"a\textbar{}b\_c \_d\_ \textless{}i\textgreater{}\textbackslash{}x & 5\% \\" in render(GRID, "latex")
