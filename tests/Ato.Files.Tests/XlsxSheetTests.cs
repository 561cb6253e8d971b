using Ato.Files.Sheets;
using ClosedXML.Excel;

namespace Ato.Files.Tests;

/// <summary>What a workbook says about its cells beside their values.</summary>
public class XlsxSheetTests
{
    [Fact]
    public void Rows_HiddenFilteredOrOfNoHeight_AreMarked()
    {
        byte[] content = Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData("id kept filtered kept".Split());
            sheet.Range("A1:A4").SetAutoFilter().Column(1).AddFilter("kept");
            sheet.Cell("A5").InsertData("hidden flat shown".Split());
            sheet.Row(5).Hide();
            sheet.Row(6).Height = 0;
        });

        var hidden = XlsxSheets.Read(content, sheets => sheets[0].Rows.Where(row => row.IsHidden).Select(row => row.Number).ToList());

        Assert.Equal([3, 5, 6], hidden);
    }

    [Fact]
    public void HiddenColumns_AreThoseThatHoldSomething()
    {
        byte[] content = Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData(Enumerable.Range(1, 5), transpose: true);
            sheet.Columns(2, 3).Hide();
            sheet.Columns(5, 9).Hide();
        });

        var sheet = XlsxSheets.Read(content, sheets => sheets[0] with { Rows = [.. sheets[0].Rows] });

        Assert.Equal([1, 2, 4], sheet.HiddenColumns.Order());
    }

    [Theory]
    [InlineData("#,##0.00\\ [$€-407]", "€")]
    [InlineData("[$USD]\\ #,##0.00", "USD")]
    [InlineData("[$$-409]#,##0.00;[Red]-[$$-409]#,##0.00", "$")]
    [InlineData("\"£\"#,##0", "£")]
    [InlineData("$#,##0.000", "$")]
    [InlineData("\\¥#,##0", "¥")]
    [InlineData("\"R$\" 0.00", "R$")]
    [InlineData("0.00\\ \\C\\H\\F", "CHF")]
    [InlineData("0.00 \"EUR/kg\"", "EUR")]
    [InlineData("_(\"$\"* #,##0.00_);_(\"$\"* \\(#,##0.00\\)", "$")]
    [InlineData("_-* #,##0.00\\ _€_-", null)]
    [InlineData("[$-409]#,##0.00", null)]
    [InlineData("0 \"ENTRY\"", null)]
    [InlineData("0.0 \"kg\"", null)]
    public void Currency_IsWhatTheFormatShows_AndIsKept(string format, string? currency)
    {
        byte[] content = Workbook(sheet => sheet.Cell("A1").SetValue(12.5).Style.NumberFormat.Format = format);
        var heap = new CellHeap();

        var cell = XlsxSheets.Read(content, sheets => sheets[0].Rows.Single().Cells[0]);

        Assert.Equal((12.5, currency), (cell.Number, cell.Currency));
        Assert.Equal(cell, heap.Get(heap.Add(cell)!.Value, 0));
    }

    [Fact]
    public void Rows_ReadAgain_AreTheSame()
    {
        byte[] content = Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData(new object[][] { ["city", "frame"], ["", 2], ["tour", "fork"] });
            sheet.Range("A1:A2").Merge();
        });

        var (first, second, merges) = XlsxSheets.Read(content, sheets =>
        {
            var cells = sheets[0].Rows.SelectMany(row => row.Cells);
            _ = cells.First();
            return (cells.ToList(), cells.ToList(), sheets[0].Merges);
        });

        Assert.Equal(["city", "frame", "2", "tour", "fork"], first.Select(cell => cell.Text));
        Assert.Equal(first, second);
        Assert.Equal([null, 1, null], Enumerable.Range(1, 3).Select(row => merges.SourceRow(row, 0)));
    }

    private static byte[] Workbook(Action<IXLWorksheet> fill)
    {
        using var book = new XLWorkbook();
        fill(book.AddWorksheet("Range"));
        using var content = new MemoryStream();
        book.SaveAs(content);
        return content.ToArray();
    }
}
