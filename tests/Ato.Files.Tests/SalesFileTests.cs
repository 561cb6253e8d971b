using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Checks;
using Ato.Files.Editing;
using Ato.Files.Tables;

namespace Ato.Files.Tests;

/// <summary>Capacity, labour, customer orders and promotions in CSV files and workbooks.</summary>
public class SalesFileTests
{
    private const string Settings = "timeUnit,week\ndemand,400\nseasonStart,2027-03-01\nseasonLength,24\ncurrency,EUR\n";
    private const string Products = "id,quality,price,cost,holding\nCity,3000,2000,900,4\nCargo,5500,4000,1800,9";
    private const string Start = $"{Settings}\n{Products}\n\n";

    private static readonly SeasonTime April5 = new(new DateOnly(2027, 4, 5));

    [Theory]
    [InlineData("capacity-10")]
    [InlineData("promotions-8")]
    [InlineData("everything-50")]
    public void Family_WrittenAsSheets_ComesBackTheSame(string name)
    {
        var family = Repository.Case($"weeks/{name}");

        var edited = EditableFamily.Read(Json.Write(EditableFamily.Of(family.Draft)), null).ToFamily(Repository.Today);
        byte[] csv = EditedFile.Write(family, "a.csv");

        Assert.NotEqual((byte)'{', csv[0]);
        Assert.All([edited, Reading.Family(csv), Reading.Family(XlsxFile.Write(FamilyTables.Of(family.Draft)))], again =>
        {
            Assert.Equal(family.Content(), again.Content());
            Assert.Equal(family.Warnings, again.Warnings);
        });
    }

    [Fact]
    public void Sample_HasEveryTable_AndNoWarning()
    {
        var check = FamilyCheck.Of(File.ReadAllBytes(Repository.SamplePath("midseason.csv")), null, Repository.Today, Method.Exact);

        Assert.Empty(check.Warnings);
        Assert.Equal(
            [
                "Assembly has a capacity of 260 per week, with 2 steps.",
                "Customers have ordered 180 in 2 orders, on top of the demand.",
                "It has 1 promotion.",
            ],
            check.Summary().TakeLast(3));
        Assert.Equal((1170, 70, 250), (check.Products[0].Cost, check.Products[0].Assembly, check.Products[0].Margin));
    }

    [Theory]
    [InlineData("product,at,quantity,price\nCity,2027-04-05,30,1800", null)]
    [InlineData("Customer,SKU,Due date,Qty,Unit price\nAcme,city,5 April 2027,30,1800", "Acme")]
    [InlineData("# Customer orders\nItem,Date,Qty,Price (kEUR)\nCity,2027-04-05,30,1.8", null)]
    [InlineData("Sales Order,Item Code,Delivery Date,Qty,Delivered Qty,Rate,Status\nS1,City,2027-04-05,50,20,1800,To Deliver\n"
        + "S2,City,2027-04-05,9,0,1800,Draft\nS3,City,2027-03-05,9,9,1800,To Deliver\nS4,Helmet,2027-04-05,9,0,40,To Deliver\n"
        + "S5,City,2027-03-05,9,0,1800,Shipped", null)]
    [InlineData("Customer,Delivery Date,Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Unit Price\n"
        + "Acme,2027-04-05,Sales Order,Helmet,5,40\n,,,[City] City bike,30,1800\nBolt,2027-04-06,Quotation,City,7,1800\n,,,Cargo,1,9", "Acme")]
    public void CustomerOrders_UnderAnyUsualHeader_AreRead(string table, string? customer)
    {
        var family = Repository.Parse(Start + table);

        Assert.Equal([new CustomerOrderDraft("City", April5, 30) { Price = 1800, Customer = customer }], family.Draft.CustomerOrders!);
        Assert.All(family.Draft.Products, product => Assert.Null(product.Special!.OnOrder));
    }

    [Fact]
    public void SheetOfSalesOrders_IsDemand()
    {
        var family = Reading.Family(Case("salesorders.xlsx"));

        Assert.Equal([new CustomerOrderDraft("Bike", new SeasonTime(3), 500) { Customer = "Dealer A" }], family.Draft.CustomerOrders!);
        Assert.DoesNotContain(family.Warnings, warning => warning.Contains("Open orders", StringComparison.Ordinal));
    }

    [Fact]
    public void CustomersOrders_OnTheSheetOfOpenOrders_AreRefused()
    {
        var problem = Assert.Single(Reading.Problems(Book("Open orders\nCustomer,Item,Due date,Quantity\nAcme,City,3,500")));

        Assert.Equal("sheet Open orders, row 2, column A (Customer)", problem.Place);
        Assert.Contains("\"Customer orders\"", problem.Detail);
    }

    [Theory]
    [InlineData("Book\nCustomer,Item,Due date,Quantity\nAcme,City,3,500", "\"sheet Book,customer orders\"")]
    [InlineData("Book\nItem,Due date,Quantity\nCity,3,500", "ordered from you, name it \"Customer orders\"")]
    [InlineData("Sales orders\nCustomer,Item,Date,Quantity\nAcme,City,2026-04-05,500", "nothing shows that they are open")]
    [InlineData("Promotions\nName,Start,End\nSpring,3,5", "product, from, until, price")]
    public void Sheet_ThatMayBeSomethingElse_IsLeftOutWithAdvice(string sheet, string advice)
    {
        var family = Reading.Family(Book(sheet));

        Assert.Equal(Repository.Parse(Start).Content(), family.Content());
        Assert.Contains(advice, Assert.Single(family.Warnings));
    }

    [Theory]
    [InlineData("Sales orders", "", 1)]
    [InlineData("Sales orders 2025", "", 0)]
    [InlineData("Sales orders 2025", "sheet Sales orders 2025,customer orders\n", 1)]
    public void SheetOfSalesOrders_WhereAllSheetsAreRead_IsNeverSupply(string name, string setting, int orders)
    {
        var family = Reading.Family(
            Saving.Workbook($"# Settings\n{setting}{Settings}\n# Range\n{Products}\n\n# {name}\ncomponent,due,qty\nCity,3,500"));

        Assert.Null(family.Draft.Products[0].Special!.OnOrder);
        Assert.Equal((orders, 1 - orders), (family.Draft.CustomerOrders?.Count ?? 0, family.Warnings.Count));
    }

    [Fact]
    public void OrdersOfProducts_WithNoSignOfWhoseTheyAre_GetAWarning()
    {
        const string Orders = "product,at,quantity\nCity,3,500";

        var supplied = Repository.Parse(Start + Orders);
        var sold = Repository.Parse($"{Settings}common cost,900\ncommon holding,4\n\nid,quality,price\nCity,3000,2000\n\n{Orders}");

        Assert.Equal(500, supplied.Draft.Products[0].Special!.OnOrder![0].Quantity);
        Assert.Contains(supplied.Warnings, warning => warning.Contains("placed with suppliers", StringComparison.Ordinal));
        Assert.Equal(500, sold.Draft.CustomerOrders![0].Quantity);
        Assert.Contains(sold.Warnings, warning => warning.Contains("read as customer orders", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("product,from,until,price\nCity,2027-04-05,2027-04-19,1800")]
    [InlineData("SKU,Start date,End date,Price\nCity,2027-04-05,2027-04-18,1800")]
    [InlineData("Item,Valid from,Valid to,Price,Promo price\nCity,2027-04-05,2027-04-18,2000,1800")]
    [InlineData("product,from,until,discount\nCity,2027-04-05,2027-04-19,10%")]
    [InlineData("product,from,until,price,discount (%)\nCity,2027-04-05,2027-04-19,2000,10")]
    public void Promotions_UnderAnyUsualHeader_AreRead(string table) => Assert.All(
        [Repository.Parse(Start + table), Reading.Family(Book($"Promotions\n{table}"))],
        family => Assert.Equal([new("City", April5, new SeasonTime(new DateOnly(2027, 4, 19)), 1800)], family.Draft.Promotions!));

    [Theory]
    [InlineData("Capacity profile\nfrom,factor\n4,0.5")]
    [InlineData("Capacity\nWeek,Capacity\n4,70")]
    [InlineData("Capacity\nfrom,Capacity (%)\n4,50")]
    [InlineData("Capacity\nfrom,Capacity per day\n4,10")]
    public void CapacityProfile_AsFactorsOrAmounts_IsRead(string table) => Assert.All(
        [Repository.Parse($"capacity,140\n{Start}{table}"), Reading.Family(Book(table, "capacity,140\n"))],
        family =>
        {
            Assert.Equal([new DemandStepDraft(new SeasonTime(4), 0.5)], family.Draft.CapacityProfile!);
            Assert.Null(family.Draft.DemandProfile);
        });

    [Theory]
    [InlineData("capacity per day,20", "work", 140, 30.0, null)]
    [InlineData("Assembly capacity (hours per week),140", "Assembly time (min)", 140, 0.5, null)]
    [InlineData("capacity (h/day),20", "Labour (hours)", 140, 30.0, null)]
    [InlineData("capacity,140", "Labour cost (EUR per 10)", 140, null, 3.0)]
    [InlineData("capacity,140", "Work (EUR)", 140, null, 30.0)]
    public void CapacityWorkAndLabour_WithUnits_AreConverted(string setting, string header, double capacity, double? work, double? cost)
    {
        var family = Repository.Parse($"{setting}\n{Settings}\nid,quality,price,cost,holding,{header}\nCity,3000,2000,900,4,30");

        Assert.Equal((capacity, work, cost), (family.Capacity, family.Draft.Products[0].Work, family.Draft.Products[0].AssemblyCost));
        Assert.Empty(family.Warnings);
    }

    [Fact]
    public void ColumnOfLabour_IsTheAssemblyCost_AndNoPurchase()
    {
        var family = Reading.Family(Case("labour.csv"));

        Assert.Equal((120, 1000), (family.Products[0].AssemblyCost, family.Products[0].UnitCost));
        Assert.Empty(family.Warnings);
    }

    [Fact]
    public void ColumnOfLabour_BesideAComponentOfThatName_StaysItsCount()
    {
        var family = Repository.Parse($"{Settings}\nid,quality,price,Labour\nCity,3000,2000,3\n\ncomponent,cost,holding\nlabour,40,1");

        Assert.Equal((0, 120), (family.Products[0].AssemblyCost, family.Products[0].UnitCost));
    }

    [Fact]
    public void StepOfDemand_ForOneProduct_IsRefusedWithAdvice()
    {
        var problem = Assert.Single(Reading.Problems(Case("promo.csv")));

        Assert.Equal("row 17, column A (product)", problem.Place);
        Assert.Contains("product, from, until, price", problem.Detail);
    }

    [Theory]
    [InlineData("from,factor,note\n8,1.5,Summer peak")]
    [InlineData("product,from,factor\nAll,8,1.5")]
    public void StepOfDemand_ForAllProducts_IsRead(string table) =>
        Assert.Equal(1.5, Repository.Parse(Start + table).Draft.DemandProfile![0].Factor);

    [Theory]
    [InlineData("Demand\nfrom,factor,applies to\n8,1.5,Cargo", "row 2, column C (applies to)", "holds for every product")]
    [InlineData("Customer orders\nproduct,at,quantity\nCity,1,5\nCty,2,5", "row 3, column A (product)", "Did you mean")]
    [InlineData("Customer orders\nproduct,due,qty\nCity,1,-5", "row 2, column C (qty)", "quantity")]
    [InlineData("Customer orders\nproduct,at,quantity,price\nCity,1,5,$9", "row 2, column D (price)", "EUR")]
    [InlineData("Customer orders\nproduct,quantity\nCity,5\nCargo,5", "row 1", "no at or due date column")]
    [InlineData("Promotions\nproduct,from,until,price\nCity,1,5,1800\nCity,4,6,1700", "row 3, column B (from)", "one price at a time")]
    [InlineData("Promotions\nproduct,from,end,price\nCity,5,1,1800", "row 2, column C (end)", "must end after")]
    [InlineData("Promotions\nproduct,from,until,discount\nCity,1,5,10", "row 2, column D (discount)", "percentage")]
    [InlineData("Promotions\nproduct,from,until\nCity,1,5", "row 1", "no price or discount column")]
    [InlineData("Capacity profile\nfrom,factor\n1,-1", "row 2, column B (factor)", "factor")]
    public void Problem_InATable_NamesItsCell(string sheet, string place, string words)
    {
        var problem = Assert.Single(Reading.Problems(Book(sheet, "capacity,140\n")));

        Assert.Equal($"sheet {sheet.Split('\n')[0]}, {place}", problem.Place);
        Assert.Contains(words, problem.Detail);
    }

    [Fact]
    public void Grid_WithAHalfFilledPromotion_IsNotValid()
    {
        var grid = JsonNode.Parse(Json.Write(EditableFamily.Of(Repository.Parse(Start).Draft)))!;
        var promotions = grid["sheets"]!.AsArray().Single(sheet => (string?)sheet!["name"] == "Promotions")!;
        promotions["rows"]!.AsArray().Add(new JsonArray("City", 3, null, null));

        var problems = Validation.OfSheets(Json.Write(grid), Repository.Today, Method.Exact).Problems;

        Assert.Equal(["Promotions", "Promotions"], problems.Select(problem => problem.Cell?.Sheet));
    }

    [Fact]
    public void Template_WithItsEmptyTablesFilledIn_IsRead()
    {
        string text = Encoding.UTF8.GetString(FamilyTemplate.Write(Format.Csv))
            .Replace("capacity,,", "capacity,150,", StringComparison.Ordinal)
            .Replace("price,customer\n", "price,customer\nTour,6,80,,\n", StringComparison.Ordinal)
            .Replace("until,price\n", "until,price\nCity,10,12,1090\n", StringComparison.Ordinal) + "12,0.5\n";

        var draft = Repository.Parse(text).Draft;

        Assert.Equal((1, 1, 1, 2), (draft.CustomerOrders!.Count, draft.Promotions!.Count, draft.CapacityProfile!.Count, draft.DemandProfile!.Count));
    }

    [Fact]
    public void Feed_KeepsWhatItDoesNotGive()
    {
        var family = Reading.Family(File.ReadAllBytes(Repository.SamplePath("midseason.csv")));

        var fed = ComponentFeed.Parse("id,onHand\nmotor,5"u8.ToArray()).Apply(family, "midseason.csv");

        Assert.Equal(family.Content().Replace("\"onHand\":700", "\"onHand\":5", StringComparison.Ordinal), fed.Content());
    }

    private static byte[] Case(string file) => File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "cases", "sales", file));

    private static byte[] Book(string sheet, string settings = "") =>
        Saving.Workbook($"# Settings\n{settings}{Settings}\n# Products\n{Products}\n\n# {sheet}");
}
