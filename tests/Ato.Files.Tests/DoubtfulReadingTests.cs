using System.Text;

namespace Ato.Files.Tests;

/// <summary>Files that could be misread. Each must give the right value, a warning that names the doubt, or a true refusal.</summary>
public class DoubtfulReadingTests
{
    private const string Settings = "demand,500\nseasonLength,12\ntimeUnit,week\n\n";

    /// <summary>One product that uses one top. The table of components is still to come.</summary>
    private const string Desk = Settings + "id,quality,price,top\nDesk,900,500,1\n\n";

    private const string Top = Desk + "component,cost,holding\ntop,80,1\n\n";

    /// <summary>A product and two components. The bill of materials is still to come.</summary>
    private const string Items = Settings + "id,quality,price\nDesk,900,500\n\ncomponent,cost,holding\ntop,80,1\nleg,10,1\n\n";

    private const string Book = "# Settings\ndemand,500\nseasonLength,12\n\n# Products\nid,quality,price\nDesk,900,500\n\n"
        + "# Components\ncomponent,cost,holding\ntop,80,1\nleg,10,1\n\n";

    private const string Bill = "product,component,count\nDesk,top,1\n\n";

    [Theory]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,B,40\ntop,Total,70", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,All Warehouses,70\ntop,A,30\ntop,B,40", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,All Warehouses,70", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,Total,70", 30, "This total is ignored")]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\n,B,40", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,Stores,70\ntop,Rejected - UK,15", 70, "\"Rejected - UK\" is not counted")]
    [InlineData("Product,Location,On hand\ntop,WH/Stock,70\ntop,Partners/Vendors,-100\ntop,Virtual Locations/Scrap,9", 70, "not counted")]
    [InlineData("Item,Warehouse,On hand\ntop,A,80\ntop,B,-10", 70, "Negative stock")]
    [InlineData("Item,Date,On hand\ntop,2026-11-30,90\ntop,2026-12-31,70", 160, "another date")]
    [InlineData("Part,Stock Location,Quantity\ntop,A,30\ntop,B,40", 70, null)]
    [InlineData("Item,Lot,Closing Qty\ntop,A,30\ntop,B,40", 70, null)]
    [InlineData("Material,SLoc,Unrestricted-Use Stock\ntop,A,70", 70, null)]
    [InlineData("Item,On hand (packs)\ntop,7\n\ncomponent,cost,pack size\ntop,80,10", 70, null)]
    [InlineData("Item,On hand (packs)\ntop,7", 7, "each pack counts as one piece")]
    [InlineData("Item,On hand,UoM\ntop,7,Box", 7, "one \"Box\" counts as one piece")]
    [InlineData("Item,On hand (pallets)\ntop,7", 7, "\"pallets\" in the label is not understood")]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,B,40\ntop,All Warehouses - UK,70", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,B,40\ntop,Company total,70", 70, null)]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,B,40\ntop,,70", 140, "equals the sum")]
    [InlineData("Item,Warehouse,On hand\ntop,A,30\ntop,B,40\ntop,Goods In Transit - UK,5", 75, "Transit - UK\" is counted")]
    [InlineData("Item,Warehouse,On hand\ntop,A,5\ntop,B,5\ntop,C,10\nleg,A,1\nleg,B,2\nleg,C,4\n\ncomponent,cost,holding\nleg,1,1", 20, null)]
    [InlineData("Item,Status,On hand\ntop,OK,30\ntop,Inspection,40", 70, "\"Inspection\" is counted")]
    [InlineData("Item,Status,On hand\ntop,OK,30\ntop,Available,40", 70, null)]
    public void Stock_CountsWhatCanBeUsed(string stock, double onHand, string? warning)
    {
        var family = Read(Top + stock);

        Assert.Equal(onHand, family.Components[0].OnHand);
        AssertWarns(family, warning);
    }

    [Theory]
    [InlineData("Warehouse,On hand\ntop,80,1,A,30\ntop,80,1,B,40\ntop,80,1,Total,70", 70, "rows of totals are ignored")]
    [InlineData("Warehouse,On hand\ntop,80,1,All Warehouses,70", 70, null)]
    [InlineData("Warehouse,On hand\ntop,80,1,A,30\ntop,80,1,Virtual Locations/Scrap,70", 30, "is not counted")]
    [InlineData("On hand (EUR)\ntop,80,1,70", 70, "not understood")]
    [InlineData("On hand (value)\ntop,80,1,70", 70, "not understood")]
    [InlineData("On hand (weeks)\ntop,80,1,7", 7, "not converted")]
    [InlineData("On hand\ntop,80,1,$70", 70, "is read as a number of pieces")]
    public void Stock_InAComponentsOwnRows_CountsWhatCanBeUsed(string rest, double onHand, string? warning)
    {
        var family = Read($"{Desk}component,cost,holding,{rest}");

        Assert.Equal(onHand, family.Components[0].OnHand);
        AssertWarns(family, warning);
    }

    [Fact]
    public void OpenOrder_InPacksInItsComponentsRow_IsConverted()
    {
        var family = Read(Desk + "component,cost,holding,pack size,On order (packs),due\ntop,80,1,10,7,2");

        Assert.Equal(70, Assert.Single(family.Components[0].OnOrder).Quantity);
    }

    [Theory]
    [InlineData("Approved", 60, "on their way")]
    [InlineData("Sent", 60, "on their way")]
    [InlineData("approved", 0, "not to be placed yet")]
    public void OpenOrders_OnASheetOfPurchaseOrders_AreLeftOutOnlyForAnErpCode(string status, double quantity, string warning)
    {
        var family = Reading.Family(Saving.Workbook($"{Book}# Parts\n{Bill}# Purchase orders\nItem,Due,Qty,Status\ntop,2,60,{status}"));

        Assert.Equal(quantity, family.Components[0].OnOrder.Sum(order => order.Quantity));
        AssertWarns(family, warning);
    }

    [Theory]
    [InlineData(Desk + "component,cost,holding,Pack size (dozen)\ntop,80,1,2", "\"dozen\" in the label")]
    [InlineData(Desk + "component,cost,holding,MOQ (EUR)\ntop,80,1,500", "not understood")]
    [InlineData(Desk + "component,cost,holding,Supply cap (per week)\ntop,80,1,50", "not converted")]
    [InlineData(Settings + "id,price,cost,holding,Share (‰)\nDesk,500,80,1,0.2", "\"‰\" in the label")]
    [InlineData(Settings + "id,price,cost,holding,Sold (avg of last 4 weeks)\nDesk,500,80,1,100", "\"avg\" in the label")]
    [InlineData(Settings + "id,quality,price,cost,holding,Max duration (fortnights)\nDesk,900,500,80,1,3", "\"fortnights\" in the label")]
    public void Unit_ThatIsNotUnderstood_IsNamed(string csv, string warning) => AssertWarns(Read(csv), warning);

    [Theory]
    [InlineData("Status\ntop,2,60,Approved", 60, "on their way")]
    [InlineData("Status\ntop,2,60,Sent", 60, "on their way")]
    [InlineData("Status\ntop,2,60,Draft", 0, "not to be placed yet")]
    [InlineData("Rcvd\ntop,2,100,40", 60, null)]
    [InlineData("Qty Delivered\ntop,2,100,40", 60, null)]
    public void OpenOrders_CountWhatIsStillToCome(string rest, double quantity, string? warning)
    {
        var family = Read($"{Top}component,due,quantity,{rest}");

        Assert.Equal(quantity, family.Components[0].OnOrder.Sum(order => order.Quantity));
        AssertWarns(family, warning);
    }

    [Theory]
    [InlineData("component,Cost (100 pcs),holding\ntop,200,1", 200, "\"100\" in the label")]
    [InlineData("component,cost (per C),holding\ntop,200,1", 200, "\"C\" in the label")]
    [InlineData("component,cost (per M),holding\ntop,200,1", 200, "\"M\" in the label")]
    [InlineData("component,cost per skein,holding\ntop,200,1", 200, "\"skein\" in the label")]
    [InlineData("component,Cost [ct],holding\ntop,200,1", 200, "\"ct\" in the label")]
    [InlineData("column Preis (je 100),cost\n\ncomponent,Preis (je 100),holding\ntop,200,1", 200, "\"je 100\" in the label")]
    [InlineData("column Cost (100 pcs),cost (per 100)\n\ncomponent,Cost (100 pcs),holding (per unit)\ntop,200,1", 2, null)]
    [InlineData("component,\"Cost (EUR per piece, excl. VAT)\",holding\ntop,80,1", 80, null)]
    [InlineData("component,Price (bag),pack size,holding\ntop,320,4,1", 320, "cost (per pack)")]
    [InlineData("component,cost,unit,pack size,holding\ntop,320,box,4,1", 320, "not of a pack of 4")]
    [InlineData("component,Price,Pack Quantity,holding\ntop,320,4,1", 320, "not of a pack of 4")]
    [InlineData("component,cost per carton,Units per carton,holding (per unit)\ntop,320,4,1", 80, null)]
    [InlineData("component,cost,UoM,holding\ntop,200,100 pcs,1", 200, "column components!UoM,priceUnit")]
    [InlineData("component,cost,PEINH,holding (per unit)\ntop,200,100,1", 2, null)]
    [InlineData("component,cost,holding,Purchase unit,Usage unit\ntop,8,1,kg,g", 8, "They differ")]
    [InlineData("component,cost,holding,Multiple\ntop,80,1,yes", 80, "\"Multiple\" is ignored")]
    [InlineData("IPN,Cost,Holding,Component\ntop,80,1,True\nleg,10,1,True", 80, "\"Component\" is ignored")]
    [InlineData("Name,Cost,Holding,Component\ntop,80,1,1\nleg,10,1,1", 80, "\"Component\" is ignored")]
    [InlineData("component,Cost (per 2.5 kg),holding\ntop,200,1", 200, "not understood")]
    public void Cost_IsConvertedOrItsDoubtIsNamed(string components, double cost, string? warning)
    {
        var family = Read(Desk + components);

        Assert.Equal(cost, family.Components[0].Cost);
        AssertWarns(family, warning);
    }

    [Theory]
    [InlineData(Desk + "component,cost,Holding rate (%/qtr)\ntop,80,6")]
    [InlineData(Desk + "component,cost,holding rate (pcm)\ntop,80,2%")]
    [InlineData(Desk + "component,cost,Holding (% per 6 months)\ntop,80,12")]
    [InlineData("holding rate,2% per month\n" + Desk + "component,cost\ntop,80")]
    [InlineData("Inventory carrying cost,24% per year\n" + Desk + "component,cost\ntop,80")]
    [InlineData(Desk + "component,cost,Holding %/qtr\ntop,80,6")]
    public void HoldingRate_ForAnyPeriod_IsMadeYearly(string csv) =>
        Assert.Equal(80 * 0.24 * 7 / 365.25, Read(csv).Components[0].Holding, 1e-9);

    [Theory]
    [InlineData("Units sold (last 4 weeks),100")]
    [InlineData("Units sold (per 2 weeks),50")]
    [InlineData("Units sold (weekly avg of last 4 weeks),25")]
    public void UnitsSold_InSeveralWeeks_AreDividedByThem(string column)
    {
        Assert.Equal(With("share,0.05").Products[0].Quality, With(column).Products[0].Quality, 1e-6);

        static Family With(string pair) =>
            Read($"{Settings}id,price,cost,holding,{pair.Split(',')[0]}\nDesk,500,80,1,{pair.Split(',')[1]}");
    }

    [Theory]
    [InlineData("Notes")]
    [InlineData("Default supplier")]
    public void MinQtyAndDelay_OutsideASuppliersList_AreNotRead(string column)
    {
        var family = Read(Desk + $"component,cost,holding,{column},Min qty,Delay\ntop,80,1,,5000,3");

        Assert.Equal(Read(Top).Content(), family.Content());
        AssertWarns(family, "column components!Min qty,minOrder");
        AssertWarns(family, "column components!Delay,leadTime");
    }

    [Theory]
    [InlineData("product,component,count,Status\nDesk,top,1,Active\nDesk,leg,4,Deleted", 0, "are not used")]
    [InlineData("product,component,count,Type\nDesk,top,1,Component\nDesk,leg,4,By-product", 0, "are not used")]
    [InlineData("product,component,count,Status\nDesk,top,1,Active\nDesk,leg,4,Frozen", 4, "\"Frozen\" is no known type")]
    [InlineData("product,component,count,Valid to\nDesk,top,1,\nDesk,leg,4,2025-01-31", 4, "differ in their version")]
    [InlineData("product,component,count,DNP\nDesk,top,1,\nDesk,leg,4,DNP", 0, "are not used")]
    [InlineData("product,component,count,Replaces\nDesk,top,1,\nDesk,leg,4,old leg", 4, "may change the plan")]
    [InlineData("product,component,count,Primary\nDesk,top,1,yes\nDesk,leg,4,no", 4, "column parts!Primary,active")]
    [InlineData("column parts!Primary,active\n\nproduct,component,count,Primary\nDesk,top,1,yes\nDesk,leg,4,no", 0, "are not used")]
    [InlineData("product,component,count,Alternative\nDesk,top,1,1\nDesk,leg,4,1", 4, "marks every line")]
    [InlineData("product,component,Net qty,Scrap %,Qty\nDesk,leg,8,25,10", 10, "include the scrap")]
    [InlineData("product,component,Net qty,Scrap %\nDesk,leg,8,25", 10, null)]
    [InlineData("Material,Item,Component,Quantity\nDesk,0010,top,1\nDesk,0020,leg,4", 4, "\"Item\" is ignored")]
    [InlineData("Material,Plant,Component,Quantity,Un\nDesk,1000,leg,4,PC", 4, null)]
    [InlineData("Level,Part number,Material,Qty\n0,Desk,Oak,1\n1,leg,Steel,4", 4, "\"Material\" is ignored")]
    [InlineData("Parent,Component,Comp. Qty\nDesk,leg,4", 4, null)]
    [InlineData("Parent,Component,Qty Consumed Per Unit\nDesk,leg,4", 4, null)]
    [InlineData("Level,Item,Qty\n0,Desk,1\n*1,base,2\n**2,leg,2", 4, null)]
    [InlineData("Level,Item,Qty\n.,Desk,1\n..,base,2\n...,leg,2", 4, null)]
    [InlineData("product,component,count,State\nDesk,top,1,Active\nDesk,leg,4,Expired", 0, "are not used")]
    [InlineData("product,component,count,Deletion flag\nDesk,top,1,\nDesk,leg,4,X", 0, "are not used")]
    [InlineData("product,component,count,Item status\nDesk,top,1,Active\nDesk,leg,4,Obsolete", 4, "may change the plan")]
    [InlineData("Level,Component,Qty,Alternative\n0,Desk,1,\n1,top,1,1\n1,leg,4,1", 4, "marks every line of a parent")]
    [InlineData("product,component,count,Alternative\nDesk,top,1,0\nDesk,leg,4,1", 0, "are not used")]
    [InlineData("Material,Item No,BOM component,Quantity\nDesk,0010,top,1\nDesk,0020,leg,4", 4, "\"Item No\" is ignored")]
    [InlineData("product,component,Qty (dozen)\nDesk,leg,4", 4, "changes no count")]
    [InlineData("product,component,Qty (packs)\nDesk,leg,4", 4, "changes no count")]
    [InlineData("product,component,Qty per batch\nDesk,leg,4", 4, "changes no count")]
    [InlineData("product,component,Qty (%)\nDesk,leg,4", 4, "changes no count")]
    [InlineData("product,component,Qty per desk\nDesk,leg,4", 4, null)]
    [InlineData("product,component,Per assembly\nDesk,leg,4", 4, null)]
    [InlineData("product,component,Qty (pcs)\nDesk,leg,4", 4, null)]
    public void Bill_UsesTheRightLines(string bill, double legs, string? warning)
    {
        var family = Read(Items + bill);

        Assert.Equal(legs, LegsOf(family));
        AssertWarns(family, warning);
    }

    [Fact]
    public void Slots_WithNumberedCounts_TakeThem()
    {
        const string Products = "id,quality,price,Part 1,Part 2,Qty 1,Qty 2\nDesk,900,500,top,leg,1,4\n\n";

        Assert.Equal(4, LegsOf(Read(Settings + Products + "component,cost,holding\ntop,80,1\nleg,10,1")));
    }

    [Fact]
    public void UsedPart_ThatCostsNothing_IsNamed() =>
        AssertWarns(Read(Desk + "component,cost,holding\ntop,0,1\nleg,0,1"), "planned as free: \"top\".");

    [Theory]
    [InlineData("# Stock 2025\ncomponent,on hand\ntop,500", "sheet Stock 2025,stock")]
    [InlineData("# Purchase orders\nitem,date,qty\ntop,2,500", "sheet Purchase orders,open orders")]
    [InlineData("# Assumptions\nbudget,100", "sheet Assumptions,settings")]
    [InlineData("# Stock (old)\ncomponent,on hand\ntop,500", "sheet Stock (old),stock")]
    [InlineData("# Open orders (2025)\ncomponent,due,quantity\ntop,2,500", "sheet Open orders (2025),open orders")]
    public void Sheet_ThatMayBeOld_IsLeftOutAndNamed(string sheet, string warning)
    {
        var family = Reading.Family(Saving.Workbook($"{Book}# Parts\n{Bill}{sheet}"));

        Assert.Equal(Reading.Family(Saving.Workbook($"{Book}# Parts\n{Bill}")).Content(), family.Content());
        AssertWarns(family, warning);
    }

    [Theory]
    [InlineData("Stock 2025", "", 0)]
    [InlineData("Stock 2025", "sheet Stock 2025,stock\n", 500)]
    [InlineData("Stock", "", 500)]
    public void Stock_WhereAllSheetsAreRead_NeedsItsNameOrASetting(string name, string setting, double onHand)
    {
        string book = Book.Replace("# Products", "# Range").Replace("# Settings\n", $"# Settings\n{setting}");

        var family = Reading.Family(Saving.Workbook($"{book}# Parts\n{Bill}# {name}\nitem,warehouse,on hand\ntop,A,500"));

        Assert.Equal(onHand, family.Components[0].OnHand);
        Assert.Equal(onHand == 0, family.Warnings.Any(text => text.Contains($"\"sheet {name},stock\"", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("CA$500,$80")]
    [InlineData("CN¥500,CNY 80")]
    [InlineData("AR$500,$80")]
    public void Currency_WrittenInTwoWays_IsOne(string amounts) =>
        Assert.Equal(500, Read($"{Settings}id,quality,price,cost,holding\nDesk,900,{amounts},1").Products[0].Price);

    [Theory]
    [InlineData("Build list")]
    [InlineData("Summary")]
    public void Sheet_ReadByItsHeaderAlone_IsNamed(string name) =>
        AssertWarns(Reading.Family(Saving.Workbook($"{Book}# {name}\n{Bill}")), $"\"{name}\" is read as parts");

    [Theory]
    [InlineData("# BOM new\n" + Bill + "# BOM old\nproduct,component,count\nDesk,leg,4", "sheets \"BOM new\" and \"BOM old\"")]
    [InlineData("# Desk\ncomponent,qty\ntop,1", "no bill of materials was read")]
    public void Workbook_WithTwoBillsOrNone_IsRefused(string sheets, string cause) =>
        Assert.Contains(cause, Assert.Single(Reading.Problems(Saving.Workbook(Book + sheets))).Detail, StringComparison.Ordinal);

    [Theory]
    [InlineData(Settings + "id,quality,price (CA$),cost (US$),holding\nDesk,900,500,80,1", "one currency")]
    [InlineData(Settings + "id,quality,price (euros),cost (dollars),holding\nDesk,900,500,80,1", "one currency")]
    [InlineData(Settings + "id,price,cost,holding,Sales (kEUR per week)\nDesk,500,80,1,25", "These sales are in EUR")]
    [InlineData(Settings + "id,quality,price,top,legs\nDesk,900,500,1,4\n\ncomponent,cost,holding\ntop,80,1\nleg,1,1", "mean \"leg\"")]
    [InlineData(Settings + "id,price,cost,holding,Units/week\nDesk,500,80,1,25", "Units/week,units sold")]
    [InlineData("column Bestand,onhnd\n" + Desk + "component,cost,holding,Bestand\ntop,80,1,70", "Did you mean \"onHand\"")]
    [InlineData(Items + "product,component,count,Plant\nDesk,top,1,1000\nDesk,top,1,2000", "under another version")]
    [InlineData(Items + "product,component,count,BOM\nDesk,top,1,B-1\nDesk,top,2,B-2", "under another version")]
    [InlineData(Desk + "component,supplier,cost,holding\ntop,A,80,1\ntop,A,70,1", "no price breaks")]
    [InlineData(Settings + "id,quality,price,cost,holding\nDesk,900,CA$500,US$80,1", "one currency")]
    [InlineData(Settings + "id,quality,price,cost,holding\nDesk,900,CAD$500,USD$80,1", "one currency")]
    [InlineData(Settings + "id,quality,price,cost,holding\nDesk,900,AR$500,US$80,1", "one currency")]
    [InlineData(Settings + "id,quality,price ($ CAD),cost ($ USD),holding\nDesk,900,500,80,1", "one currency")]
    [InlineData(Desk + "component,cost,holding,currency\ntop,80,1,Euro\nleg,10,1,UAH", "one currency")]
    public void Refusal_NamesTheTrueCause(string csv, string cause) =>
        Assert.Contains(Reading.Problems(csv), problem => problem.Detail.Contains(cause, StringComparison.Ordinal));

    private static Family Read(string csv) => Reading.Family(Encoding.UTF8.GetBytes(csv));

    private static double LegsOf(Family family) =>
        family.Products[0].Parts.Where(part => part.Component.Id == "leg").Sum(part => part.Count);

    /// <param name="warning">Null if nothing may be said of any row or column.</param>
    private static void AssertWarns(Family family, string? warning)
    {
        if (warning is null)
        {
            Assert.DoesNotContain(family.Warnings, text => text.StartsWith("Row ", StringComparison.Ordinal));
        }
        else
        {
            Assert.Contains(family.Warnings, text => text.Contains(warning, StringComparison.Ordinal));
        }
    }
}
