namespace Ato.Files.Tests;

/// <summary>Units in headers and columns, stock, sales, and the settings that map columns and sheets.</summary>
public class SheetUnitTests
{
    private const string Settings = "demand,100\ntime unit,month\n\n";
    private const string Base = Settings + "id,quality,price,gpu\nA,900,500,1\n\n";
    private const string Book = "# Settings\ndemand,100\nseason length,9\n\n# Products\nid,quality,price\nA,900,500\n\n"
        + "# Components\nid,cost,holding\ngpu,120,3\n\n";

    [Theory]
    [InlineData("id,cost per 100,holding per 100\ngpu,12000,300")]
    [InlineData("id,Cost (EUR/1000 pcs),holding (per piece)\ngpu,120000,3")]
    [InlineData("id,Cost (kEUR),holding (EUR)\ngpu,0.12,3")]
    [InlineData("id,Cost in cents,holding\ngpu,12000,3")]
    [InlineData("id,cost,Price unit,holding\ngpu,1200,10,3")]
    [InlineData("Part,Price per pack,Units per pack,holding\ngpu,600,5,3")]
    [InlineData("id,Case cost,Case qty,Holding per case\ngpu,600,5,15")]
    [InlineData("id,cost,Annual holding cost\ngpu,120,36")]
    [InlineData("id,cost,Holding (per unit per year)\ngpu,120,36")]
    [InlineData("id,cost,Holding\ngpu,120,30%")]
    [InlineData("id,cost,Carrying cost % p.a.\ngpu,120,30")]
    [InlineData("id,cost,Holding (% per month)\ngpu,120,2.5")]
    [InlineData("id,cost,Holding rate per year\ngpu,120,0.3")]
    [InlineData("id,cost,holdingRate\ngpu,120,0.3")]
    [InlineData("id,cost,holding rate\ngpu,120,3")]
    [InlineData("id,cost,holding,holding rate\ngpu,120,3,99%")]
    [InlineData("id,cost\ngpu,120\n\nAnnual carrying cost,30%")]
    [InlineData("id,cost,holding\n,EUR per 100,EUR/year\ngpu,12000,36")]
    [InlineData(",Unit,Holding\nid,cost,cost\ngpu,120,3")]
    [InlineData("id,Last Purchase Rate,Valuation Rate,holding\ngpu,999,120,3")]
    [InlineData("id,Preis (per 10),holding\ngpu,1200,3\n\ncolumn components!Preis (per 10),cost")]
    [InlineData("id,list price,unit cost,purchase price,holding\ngpu,1,2,120,3\n\ncolumn purchase price,cost")]
    public void Read_CostAndHoldingInAnyUnit_AreForOnePieceAndMonth(string table) => Assert.All(Saving.Ways, way =>
    {
        var gpu = Reading.Family(Saving.As(way, Base + table)).Components[0];

        Near.Equal(120, gpu.Cost);
        Near.Equal(3, gpu.Holding);
    });

    [Theory]
    [InlineData("id,cost (per pack),holding\ngpu,600,3", "no column gives the pack size")]
    [InlineData("id,cost,per,holding\ngpu,600,bundle,3", "does not say how many pieces")]
    [InlineData("id,cost (USD),holding (€)\ngpu,120,3", "one currency")]
    [InlineData("id,cost,currency,holding\ngpu,120,USD,3\nram,1,CNY,1", "one currency")]
    [InlineData("id,cost (USD),holding\ngpu,120,3\n\ncurrency,EUR", "one currency")]
    [InlineData("id,cost\ngpu,120", "\"holding rate,25%\"")]
    [InlineData("id,cost,holding\ngpu,120,3\n\nid,cost\ngpu,130", "another cost, 120")]
    [InlineData("id,cost,holding\ngpu,120,3\ngpu,120,3", "duplicate")]
    public void Read_AmountThatCouldMeanTwoThings_IsRefused(string table, string cause) =>
        Assert.Contains(cause, Assert.Single(Reading.Problems(Base + table)).Detail);

    [Fact]
    public void Read_WholeFileInThousands_KeepsItsProportions()
    {
        var family = Repository.Parse("demand,1\nid,quality,price (kEUR),cost,holding\nA,0.9,0.5,0.25,0.001");

        Assert.Equal((900, 500, 250), (family.Products[0].Quality, family.Products[0].Price, family.Products[0].UnitCost));
        Assert.Contains("taken to have that scale too", family.Warnings[0]);
    }

    [Theory]
    [InlineData("Units sold per month", 20)]
    [InlineData("Annual sales", 240)]
    [InlineData("Qty sold last season", 120)]
    [InlineData("Units sold", 20)]
    public void Read_UnitsSold_GiveTheShare(string header, int units) =>
        Near.Equal(
            0.2,
            Repository.Parse($"season length,6\n{Settings}id,{header},price,cost,holding\nA,{units},10,5,1").Draft.Products[0].Share);

    [Fact]
    public void Read_MoreSoldThanDemanded_AsksForTheirTime() =>
        Assert.Contains(
            "units sold per year",
            Assert.Single(Reading.Problems($"{Settings}id,units sold,price,holding\nA,240,10,1")).Detail);

    [Theory]
    [InlineData("# Inventory\nItem,Qty\ngpu,30\nGPU,12")]
    [InlineData("# Week 52\nSKU,Warehouse,On hand,Status\ngpu,North,50,\ngpu,South,-8,\ngpu,South,5,Damaged\nTotal,,47,\n\n"
        + "# Parameters\nsheet Week 52,stock")]
    [InlineData("# Lager\nArtikel,Bestand\ngpu,42\n\n# Parameters\nsheet Lager,stock\ncolumn Artikel,component\n"
        + "column Lager!Bestand,onHand")]
    public void Read_StockOnASheetOfItsOwn_IsAddedUp(string sheet) =>
        Assert.Equal(42, Reading.Family(Saving.Workbook(Book + sheet)).Draft.Components[0].OnHand);

    [Fact]
    public void Read_OldCopiesOfSheets_AreIgnoredWithAWayToReadThem()
    {
        var family = Reading.Family(Saving.Workbook(
            Book + "# BOM\nproduct,component,count\nA,gpu,1\n\n# BOM (old)\nproduct,component,count\nA,gpu,5\n\n"
                + "# 2025\nid,cost,holding\ngpu,1,1"));

        Assert.Equal(120, family.Products[0].UnitCost);
        Assert.Collection(
            family.Warnings,
            warning => Assert.Contains("\"sheet BOM (old),parts\"", warning),
            warning => Assert.Contains("\"sheet 2025,components\"", warning));
    }

    [Fact]
    public void Read_RolledUpCostLeftOutAsAdvised_CountsThePartsOnce()
    {
        const string Text = Settings + "id,quality,price,Cost,gpu\nA,900,500,120,1\n\nid,Cost,holding\ngpu,120,3";
        Assert.Contains("column products!Cost,ignore", Assert.Single(Repository.Parse(Text).Warnings));

        var family = Repository.Parse($"column products!Cost,ignore\n{Text}");

        Assert.Equal((120, 0), (family.Products[0].UnitCost, family.Warnings.Count));
    }

    [Fact]
    public void Read_SettingThatMapsNothing_Warns() =>
        Assert.Contains("No table has such a column", Repository.Parse($"column Preis,cost\n{Base}id,cost,holding\ngpu,1,1").Warnings[0]);

    [Fact]
    public void Read_ManyMinorWarnings_DoNotCrowdOutOneThatMatters()
    {
        string notes = string.Concat(Enumerable.Range(0, 80).Select(k => $"Note {k},text\n"));

        Assert.Contains("headings", Repository.Parse($"{notes}{Base}id,cost,holding\nChips\ngpu,1,1").Warnings[0]);
    }

    [Fact]
    public void Layout_ShowsEachTableColumnAndConversion()
    {
        var layout = FamilyFile.Parse(Saving.As("as it is", Base + "Part,Cost per 100,holding,Colour\ngpu,12000,3,red")).Layout;

        Assert.Equal([("demand", "100"), ("timeUnit", "month")], layout.Settings.Select(setting => (setting.Field, setting.Value)));
        Assert.Equal(
            [("products", "row 4", 1), ("components", "row 7", 1)],
            layout.Tables.Select(table => (table.Kind, table.Place, table.Rows)));
        Assert.Equal(
            ["id", "quality", "price", "count of gpu", "id", "cost", "holding", null],
            layout.Tables.SelectMany(table => table.Columns).Select(column => column.Meaning));
        Assert.Contains("12000 is read as 120", Assert.Single(layout.Conversions));
    }
}
