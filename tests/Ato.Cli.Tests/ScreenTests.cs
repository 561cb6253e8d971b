namespace Ato.Cli.Tests;

public sealed class ScreenTests
{
    [Fact]
    public void Table_TooWide_WrapsItsProseAndKeepsNumbersAndWideLettersAligned()
    {
        var table = new Table(
            "",
            [new("Id"), new("Units", ColumnKind.Whole), new("Why")],
            [["自転車", 1_234_567.0, "It sells from the start."], ["e\u0301", 5.0, null]]);

        Assert.Equal(
            $"""

            ╭────────┬───────────┬───────────────╮
            │ Id     │     Units │ Why           │
            ├────────┼───────────┼───────────────┤
            │ 自転車 │ 1,234,567 │ It sells from │
            │        │           │ the start.    │
            │ {"e\u0301"}      │         5 │               │
            ╰────────┴───────────┴───────────────╯

            """.ReplaceLineEndings(),
            Screen.Render(38, screen => screen.Table(table)));
    }

    [Theory]
    [InlineData("", 5, "")]
    [InlineData("ab cd ef", 5, "ab cd|ef")]
    [InlineData("ab   cdefgh", 4, "ab|cdef|gh")]
    [InlineData("自転車", 5, "自転|車")]
    [InlineData("自転", 1, "自|転")]
    [InlineData("ae\u0301b", 2, "ae\u0301|b")]
    [InlineData("a😀b", 2, "a|😀|b")]
    public void Wrap_BreaksAtSpacesOrElseBetweenWholeLetters(string text, int width, string lines) =>
        Assert.Equal(lines, string.Join('|', TextFlow.Wrap(text, width)));

    [Fact]
    public void Table_RandomText_FitsTheScreenAndLosesNothing()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int width = random.Next(40, 141);
            string[] cells = [.. Enumerable.Range(0, 4).Select(_ => random.GetString("xxxxx ", random.Next(200)))];
            var table = new Table("", [new("A"), new("B"), new("C"), new("D")], [[.. cells]]);

            string drawn = Screen.Render(width, screen => screen.Table(table));

            Assert.InRange(Assert.Single(drawn.Trim().Split(Environment.NewLine).Select(line => line.Length).Distinct()), 1, width);
            Assert.Equal(string.Concat(cells).Count('x'), drawn.Count('x'));
        }
    }
}
