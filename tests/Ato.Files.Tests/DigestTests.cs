using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Ato.Files.Tests;

public class DigestTests
{
    private static readonly DateOnly Today = Repository.Today;

    private static readonly Digest Busy = new(Today, "run", new FeedReport("absent", [], []), [], ["eu.json"], [new("us.json", "Bad.")])
    {
        OrderToday =
        [
            new() { Name = "eu.json", Supplier = "=Acme<b>", Component = "gpu", Quantity = 3, Cost = 3 * 0.1, Arrival = Today.AddDays(9) },
            new() { Name = "us.json", Component = "board", Quantity = 4_000, Cost = 8_000, Currency = "USD" },
        ],
        Late =
        [
            new() { Name = "eu.json", Kind = Lateness.Overdue, Component = "cpu", Quantity = 200, Due = Today.AddDays(-2) },
            new() { Name = "eu.json", Kind = Lateness.NotRecorded, Component = "gpu", Quantity = 5, Due = Today.AddDays(-1) },
        ],
        NotListed = [new() { Name = "eu.json", Reason = "No dates." }],
    };

    [Fact]
    public void Json_StartsWithTheOrdersAndReadsBack()
    {
        byte[] json = Busy.Write(Format.Json);

        Assert.Equal(["date", "runId", "orderToday", "late"], JsonNode.Parse(json)!.AsObject().Select(member => member.Key).Take(4));
        Assert.Equal(Busy.OrderToday, Json.Read<Digest>(json).OrderToday);
        Assert.Equal(Busy.Late, Json.Read<Digest>(json).Late);
    }

    [Fact]
    public void Csv_StartsWithTheOrdersAndKeepsTheFamiliesColumns()
    {
        string[] expected =
        [
            "name,outcome,profit,previousProfit,added,dropped,error,supplier,component,quantity,cost,currency,arrival,due,reason",
            "eu.json,orderToday,,,,,,'=Acme<b>,gpu,3,0.3,,2027-01-10,,",
            "us.json,orderToday,,,,,,,board,4000,8000,USD,,,",
            "eu.json,overdue,,,,,,,cpu,200,,,,2026-12-30,",
            "eu.json,notRecorded,,,,,,,gpu,5,,,,2026-12-31,",
            "eu.json,notListed,,,,,,,,,,,,,No dates.",
            "us.json,failed,,,,,Bad.,,,,,,,,",
            "eu.json,unchanged,,,,,,,,,,,,,",
        ];

        Assert.Equal(expected, Text(Busy, Format.Csv).TrimEnd().Split("\r\n"));
    }

    [Fact]
    public void Workbook_StartsWithTheOrders() =>
        Assert.Equal(["Order today", "Warnings", "Late", "Not listed", "Families", "Orders"], Sheets(Busy));

    [Fact]
    public void Page_StartsWithTheOrdersAndWarnsOfAnOutdatedPlan()
    {
        string page = Text(Busy, Format.Html);

        string[] sections = [.. page.Split("<section id=\"").Skip(1).Select(section => section.Split('"')[0])];
        Assert.Equal(["today", "overdue", "not-recorded", "not-listed", "failed", "unchanged"], sections);
        Assert.Contains("2 orders to place today. 2 orders late.", page);
        Assert.Contains("us.json could not be planned. The orders shown come from the last good plan", page);
        Assert.Contains("=Acme&lt;b&gt;", page);
    }

    [Fact]
    public void Digest_StoredWithoutOrders_ClaimsNothingAboutThem()
    {
        var stored = Json.Read<Digest>("""
            {"date": "2027-01-01", "runId": "run", "feed": {"status": "absent", "errors": [], "warnings": []},
             "changed": [], "unchanged": ["eu.json"], "failed": [], "formatVersion": 1}
            """u8);

        Assert.DoesNotContain("orderToday", Text(stored, Format.Json));
        Assert.DoesNotContain("today", Text(stored, Format.Html));
        Assert.Equal(["Families", "Orders"], Sheets(stored));
        Assert.Contains("No order falls due today.", Text(stored with { OrderToday = [] }, Format.Html));
    }

    private static string Text(Digest digest, Format format) => Encoding.UTF8.GetString(digest.Write(format));

    private static string[] Sheets(Digest digest)
    {
        using var parts = new ZipArchive(new MemoryStream(digest.Write(Format.Xlsx)));
        var book = XDocument.Load(parts.GetEntry("xl/workbook.xml")!.Open());
        return [.. book.Descendants().Where(node => node.Name.LocalName == "sheet").Select(sheet => (string)sheet.Attribute("name")!)];
    }
}
