using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Tables;
using ClosedXML.Excel;

namespace Ato.Files.Tests;

/// <summary>The calendar's fields in JSON, CSV and workbooks.</summary>
public class CalendarFileTests
{
    private const string Settings = "demand,100\ntimeUnit,week\nseasonStart,2027-02-01\nseasonLength,26\n\n";
    private const string Products = "id,quality,price,gpu\nA,100,50,1\n\n";
    private const string Base = Settings + Products + "component,cost,holding\ngpu,10,1\n\n";

    private const string WithNumbers = """
        {"formatVersion": 1, "name": "n", "demand": 100, "timeUnit": "week", "seasonLength": 26, "timeToStart": 1.5, "deliverEvery": 4,
         "demandProfile": [{"from": 0, "factor": 0}, {"from": 8.5, "factor": 1.125}],
         "common": {"cost": 1, "holding": 1, "leadTime": 2, "deliverEvery": 8, "supplier": "007", "onOrder": [{"at": 1, "quantity": 5}]},
         "components": [
           {"id": "gpu", "cost": 9, "holding": 1, "supplier": "=Acme, Inc.",
            "onOrder": [{"at": 3, "quantity": 20}, {"at": 0, "quantity": 7}]},
           {"id": "#2", "cost": 2, "holding": 1, "leadTime": 0, "onOrder": [{"at": 2, "quantity": 1}]}],
         "products": [
           {"id": "A", "quality": 100, "price": 50, "parts": {"#2": 1, "gpu": 1}, "availableFrom": 2},
           {"id": "B", "quality": 200, "price": 120, "cost": 3, "leadTime": 5, "deliverEvery": 6, "supplier": "Vendor",
            "onOrder": [{"at": 4, "quantity": 9}]}]}
        """;

    private const string WithDates = """
        {"formatVersion": 1, "name": "d", "demand": 100, "seasonStart": "2027-02-01", "seasonEnd": "2027-08-01",
         "demandProfile": [{"from": "2027-03-04", "factor": 1.6}, {"from": 90, "factor": 0.5}],
         "common": {"cost": 1, "holding": 1, "onOrder": [{"at": "2027-02-03", "quantity": 5}]},
         "components": [
           {"id": "#2", "cost": 9, "holding": 1, "onOrder": [{"at": "2026-12-24", "quantity": 20}, {"at": 12, "quantity": 7}]},
           {"id": "Total", "cost": 2, "holding": 1, "onOrder": [{"at": "2027-04-05", "quantity": 32}]}],
         "products": [
           {"id": "A", "quality": 100, "price": 50, "parts": {"#2": 1, "Total": 1}, "availableFrom": "2027-03-01"},
           {"id": "B", "quality": 200, "price": 120, "supplier": "Acme", "onOrder": [{"at": "2027-02-11", "quantity": 9}]}]}
        """;

    [Theory]
    [InlineData(WithNumbers)]
    [InlineData(WithDates)]
    public void Write_InEachFormat_ReadsBackAllThatWasSaid(string json)
    {
        var family = Repository.Parse(json);
        var tables = FamilyTables.Of(family.Draft).ToList();

        Assert.All([FamilyJsonWriter.Write(family), AsCsv(tables), XlsxFile.Write(tables)], content =>
        {
            var file = FamilyFile.Parse(content);
            string written = Encoding.UTF8.GetString(FamilyJsonWriter.Write(file.ToFamily(Repository.Today)));
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(json), JsonNode.Parse(written)), written);
            Assert.All(file.Warnings, warning => Assert.Contains("starts with # but has numbers", warning));
        });
    }

    [Theory]
    [InlineData(WithNumbers)]
    [InlineData(WithDates)]
    public void PlanWorkbook_GivenBack_IsTheSameFamily(string json)
    {
        var family = Repository.Parse(json);
        byte[] content = PlanFiles.Write(Planner.Solve(family), family, Format.Xlsx);
        using var renamed = new XLWorkbook(new MemoryStream(content));
        foreach (string name in new[] { "Offer", "Purchases", "Phases" })
        {
            renamed.Worksheet(name).Delete();
        }

        renamed.Worksheet("Summary").Clear();
        renamed.Worksheet("Products").Name = "Range";

        Assert.Equal(family.Content(), Reading.Family(content).Content());
        Assert.Empty(FamilyFile.Parse(content).Warnings);
        Assert.Equal(family.Content(), Reading.Family(Save(renamed)).Content());
    }

    [Fact]
    public void Write_SpecialComponentWithOnlyAnOpenOrder_KeepsTheOrder()
    {
        var family = Repository.Parse("""
            {"demand": 1, "seasonLength": 9, "products": [{"id": "A", "quality": 9, "price": 1, "onOrder": [{"at": 2, "quantity": 3}]}]}
            """);

        Assert.Equal(family.Components[0].OnOrder, Reading.Family(XlsxFile.Write(FamilyTables.Of(family.Draft))).Components[0].OnOrder);
    }

    [Theory]
    [InlineData("""  "seasonStart": "1 May", "demandProfile": [{"from": "2027-06-01", "factor": 1}] """, "/seasonStart", "a date such as")]
    [InlineData("""  "seasonEnd": "1 May", "deliverEvery": 7 """, "/seasonEnd", "a date such as")]
    [InlineData("""  "seasonLength": "long", "deliverEvery": 7 """, "/seasonLength", "a number")]
    [InlineData("""  "demandProfile": [{"from": "03/04/2027", "factor": 1}] """, "/demandProfile/0/from", "a number, or a date")]
    [InlineData("""  "demandProfile": [{"from": 1, "factor": 1, "form": 2}] """, "/demandProfile/0/form", "unknown")]
    [InlineData("""  "demandProfile": [[1, 2]] """, "/demandProfile/0", "an object")]
    [InlineData("""  "common": {"cost": 1, "holding": 1, "onOrder": 200} """, "/common/onOrder", "a list")]
    [InlineData("""  "common": {"cost": 1, "holding": 1, "onOrder": [{"at": 1}]} """, "/common/onOrder/0/quantity", "no quantity")]
    [InlineData("""  "common": {"cost": 1, "holding": 1, "supplier": ["a"]} """, "/common/supplier", "text")]
    public void Read_BadJson_NamesThePlaceAndCause(string setting, string path, string cause)
    {
        var problem = Assert.Single(
            Reading.Problems($$"""{"demand": 1, {{setting}}, "products": [{"id": "A", "quality": 9, "price": 1, "holding": 1}]}"""));

        Assert.Equal(path, problem.Path);
        Assert.Contains(cause, problem.Detail);
    }

    [Fact]
    public void Read_AnExportsOwnWords_GivesTheCalendar()
    {
        var family = Repository.Parse("""
            Demand;100
            Time unit;weeks
            Start of season: 1.2.2027
            Season length;26
            Delivery interval (days);28

            SKU;Quality;Price;Launch;gpu;ram;ssd
            A;100;50;15 March 2027;1;1;1

            Part;Cost;Holding;Lead time (days);Vendor;On order;ETA
            gpu;10;1;21;Acme;;
            ram;2;0,1;2 weeks;;40;10.2.2027
            ssd;3;0,1;;n/a;0;

            Open orders
            Part number;Due date;Open qty
            gpu;2027-02-15;200
            gpu;46447;1.000

            Demand
            From;Factor (%)
            1.3.2027;160
            12;50
            """);

        var draft = family.Draft;
        Assert.Equal((new DateOnly(2027, 2, 1), 4, Date(3, 15)), (draft.SeasonStart, draft.DeliverEvery, draft.Products[0].AvailableFrom));
        Assert.Equal([(3, "Acme"), (2, null), (null, null)], draft.Components.Select(c => (c.LeadTime, c.Supplier)));
        Assert.Equal([new(Date(2, 15), 200), new(Date(3, 1), 1000)], draft.Components[0].OnOrder!);
        Assert.Equal([new(Date(2, 10), 40)], draft.Components[1].OnOrder!);
        Assert.Null(draft.Components[2].OnOrder);
        Assert.Equal([new(Date(3, 1), 1.6), new(new SeasonTime(12), 0.5)], draft.DemandProfile!);
        Assert.Empty(family.Warnings);
    }

    [Theory]
    [InlineData("Lead time", "14", "week", 14)]
    [InlineData("Lead time (days)", "14", "week", 2)]
    [InlineData("LeadTimeDays", "14", "week", 2)]
    [InlineData("lead_time_in_weeks", "2", "day", 14)]
    [InlineData("Lead time [wks]", "2", "day", 14)]
    [InlineData("Lead time (months)", "2", "day", 60.875)]
    [InlineData("Lead time (days)", "3 weeks", "day", 21)]
    public void Read_LeadTimeWithAUnit_IsConverted(string header, string cell, string timeUnit, double expected) => Assert.Equal(
        expected,
        Repository.Parse($"demand,1\ntimeUnit,{timeUnit}\n{Products}id,cost,holding,{header}\ngpu,1,1,{cell}").Components[0].LeadTime);

    [Theory]
    [InlineData(Base + "component,due,quantity\ngpus,1,5", "row 13, column A (component)", "no component \"gpus\". Did you mean \"gpu\"?")]
    [InlineData(Base + "component,due,quantity\nA,1,5", "row 13, column A (component)", "no special component")]
    [InlineData(Base + "component,due,quantity\n,1,5", "row 13, column A (component)", "needs a component")]
    [InlineData(Base + "component,due,quantity\ngpu,1,5\ngpu,,5", "row 14, column B (due)", "open order 2 has no at")]
    [InlineData(Base + "component,due,quantity\ngpu,03/04/2027,5", "row 13, column B (due)", "ambiguous")]
    [InlineData(Base + "component,due,quantity\ngpu,soon,5", "row 13, column B (due)", "neither a number nor a date")]
    [InlineData(Base + "component,due,quantity\ngpu,1,-5", "row 13, column C (quantity)", "0 or more")]
    [InlineData(Base + "from,factor\n5,1\n4,2", "row 14, column A (from)", "out of order")]
    [InlineData(Base + "from,factor\n5,", "row 13, column B (factor)", "no factor")]
    [InlineData(Base + "deliverEvery,0.01", "row 12, column B (deliverEvery)", "limit of 520")]
    [InlineData(Base + "timeToStart,3", "row 12, column B (timeToStart)", "has dates")]
    [InlineData(Settings + Products + "id,cost,holding,deliverEvery\ngpu,1,1,0.01", "row 10, column D (deliverEvery)", "limit of 520")]
    [InlineData(Settings + Products + "id,cost,holding,On order\ngpu,1,1,5", "row 10, column D (On order)", "no due date")]
    [InlineData(Settings + Products + "id,cost,holding,On order,ETA\ngpu,1,1,-5,1", "row 10, column D (On order)", "0 or more")]
    [InlineData(Settings + Products + "id,cost,holding,leadTime\ngpu,1,1,5 workdays", "row 10, column D (leadTime)", "cannot be converted")]
    [InlineData(Settings + Products + "id,cost,holding,leadTime (h)\ngpu,1,1,5", "row 10, column D (leadTime (h))", "cannot be converted")]
    [InlineData("demand,1\n" + Products + "id,cost,holding,lead days\ngpu,1,1,5", "row 6, column D (lead days)", "no timeUnit")]
    [InlineData("demand,1\nid,quality,price,holding,launch\nA,9,1,1,2027-03-01", "row 3, column E (launch)", "no seasonStart")]
    [InlineData(
        Settings + Products + "id,cost,holding,onOrder,due\ngpu,1,1,5,1\ncomponent,due,quantity\ngpu,1,5",
        "row 12, column A (component)",
        "in one place")]
    public void Read_BadCell_NamesItAndTheCause(string text, string place, string cause)
    {
        var problem = Assert.Single(Reading.Problems(text));

        Assert.Equal(place, problem.Place);
        Assert.Contains(cause, problem.Detail);
    }

    [Fact]
    public void Read_TooManyOrdersOfOneComponent_NamesTheLastRow() => Assert.Equal(
        "row 533",
        Assert.Single(Reading.Problems(Base + "component,due,quantity\n" + string.Concat(Enumerable.Repeat("gpu,1,5\n", 521)))).Place);

    [Theory]
    [InlineData("SKU,Date,Quantity\nA,2027-02-03,5")]
    [InlineData("supplier,component,orderBy,at,quantity\nAcme,gpu,1,3,5")]
    public void Read_PastSalesOrPlannedOrders_AreNotOpenOrders(string table)
    {
        var file = FamilyFile.Parse(Encoding.UTF8.GetBytes($"{table}\n\n{Base}"));

        Assert.Null(file.Draft.Components[0].OnOrder);
        Assert.StartsWith("Row 1:", file.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("yyyy-mm-dd", false)]
    [InlineData("yyyy-mm-dd", true)]
    [InlineData("0.00", false)]
    public void Read_DateCell_IsADateWhateverItsFormat(string format, bool countsFrom1904)
    {
        using var book = Workbook();
        book.Use1904DateSystem = countsFrom1904;
        double serial = new DateTime(2027, 3, 4, 12, 0, 0).ToOADate() - (countsFrom1904 ? 1462 : 0);
        Sheet(book, "Open orders", ["Part", "Order date", "ETA (days)", "Qty"], ["gpu", 1, serial, 5], ["Total", "", "", 5])
            .Cell("C2").Style.NumberFormat.Format = format;

        Assert.Equal([new(Date(3, 4), 5)], Reading.Family(Save(book)).Draft.Components[0].OnOrder!);
    }

    [Fact]
    public void Read_DateAndNumberInEachOthersPlace_AreRefused()
    {
        using var book = Workbook();
        book.Worksheet("Components").Cell("D1").Value = "Lead time";
        book.Worksheet("Components").Cell("D2").Value = new DateTime(2027, 3, 4);
        Sheet(book, "Demand", ["From", "Factor"], [30, 2]).Cell("A2").Style.NumberFormat.Format = "yyyy-mm-dd";

        Assert.Equal(
            ["sheet Demand, row 2, column A (From)", "sheet Components, row 2, column D (Lead time)"],
            Reading.Problems(Save(book)).Select(problem => problem.Place));
    }

    [Fact]
    public void Read_OtherSheetsOfDemandAndOrders_AreIgnoredWithAdvice()
    {
        using var book = Workbook();
        Sheet(book, "Demand", ["Demand", 5], ["Month", "Units"], [1, 300]);
        Sheet(book, "Orders", ["component", "at", "quantity"], ["gpu", 1, 5]);

        var family = Reading.Family(Save(book));

        Assert.Equal((100, false), (family.Demand, family.HasCalendar));
        Assert.Equal(
            [
                "The sheet \"Orders\" is ignored. If it lists what you have ordered from suppliers, name it \"Open orders\". "
                    + "If it lists what customers have ordered from you, name it \"Customer orders\".",
                "The sheet \"Demand\" is ignored. To be read, it needs a header row such as: from, factor.",
            ],
            family.Warnings);
    }

    [Fact]
    public void Read_OpenOrdersWithNoDueDates_IsOneProblem()
    {
        using var book = Workbook();
        Sheet(book, "Open orders", ["Part", "Qty"], ["gpu", 5], ["gpu", 6]);

        Assert.Equal("sheet Open orders, row 1", Assert.Single(Reading.Problems(Save(book))).Place);
    }

    [Theory]
    [InlineData(2020)]
    [InlineData(2090)]
    public void Template_OnAnyDate_HasACalendarAndNoWarning(int year)
    {
        var family = FamilyFile.Parse(FamilyTemplate.Write(Format.Xlsx)).ToFamily(new DateOnly(year, 6, 1));

        Assert.Equal((true, 26), (family.HasCalendar, family.SeasonLength));
        Assert.Empty(family.Warnings);
    }

    private static SeasonTime Date(int month, int day) => new(new DateOnly(2027, month, day));

    private static byte[] AsCsv(IEnumerable<Table> tables)
    {
        var blocks = tables.Select(table => table.Rows
            .Prepend([.. table.Columns.Select(column => column.Header)])
            .Select(row => string.Join(',', row.Select(Text)))
            .Prepend($"\n{table.Name}"));
        return Encoding.UTF8.GetBytes(string.Join('\n', blocks.SelectMany(lines => lines)));

        static string Text(object? cell) => cell is DateOnly date
            ? date.ToString("O", CultureInfo.InvariantCulture)
            : $"\"{Convert.ToString(cell, CultureInfo.InvariantCulture)}\"";
    }

    private static XLWorkbook Workbook()
    {
        var book = new XLWorkbook();
        Sheet(book, "Settings", ["Demand", 100], ["Time unit", "day"], ["Season end", "2027-08-01"]);
        Sheet(book, "Products", ["id", "quality", "price", "gpu"], ["A", 100, 50, 1]);
        Sheet(book, "Components", ["id", "cost", "holding"], ["gpu", 10, 1]);
        return book;
    }

    private static IXLWorksheet Sheet(XLWorkbook book, string name, params object[][] rows)
    {
        var sheet = book.AddWorksheet(name);
        sheet.Cell("A1").InsertData(rows);
        return sheet;
    }

    private static byte[] Save(XLWorkbook book)
    {
        using var content = new MemoryStream();
        book.SaveAs(content);
        return content.ToArray();
    }
}
