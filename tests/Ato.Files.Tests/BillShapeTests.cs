using System.Text;

namespace Ato.Files.Tests;

/// <summary>The shapes in which bills of materials are kept. Each must come to the same parts.</summary>
public class BillShapeTests
{
    private const string Settings = "demand,100\ntime unit,week\n\n";
    private const string Products = "id,quality,price\nCity,900,500\nTour,1400,800\n\n";
    private const string Components = "component,cost,holding\nframe,90,1\nrim,12,0.2\nspoke,0.25,0.01\n\n";
    private const string Base = Settings + Products + Components;
    private const string Flat = "City,frame,1\nCity,rim,2\nCity,spoke,72\nTour,frame,2\nTour,rim,4\nTour,spoke,144";
    private const string Expected = "City: frame 1, rim 2, spoke 72; Tour: frame 2, rim 4, spoke 144";

    public static TheoryData<string> Shapes =>
    [
        Base + "Parent Item,Item,Qty per Assembly\n" + Flat,
        Base + "Parent SKU,SKU,Usage\n" + Flat,
        Base + "Item,Component,Required Qty\n" + Flat,
        Base + "product,component,count\n" + Flat.ToUpperInvariant(),
        Base + "product,component,count\nwheel,rim,1\nCity,frame,1\nCity,wheel,2\nTour,frame,2\nTour,wheel,4\nwheel,spoke,36",
        Base + "product,component,count\nCity,frame,1\nCity,rim,2\nCity,spoke,72\nTour,City,2",
        Base + "product,component,count\nCity,,\n,frame,1\n,rim,2\n,spoke,72\n,,\nTour,,\n,frame,2\n,rim,4\n,spoke,144",
        Base + "product,component,count\nTown bikes\nCity,frame,x\n,rim,1\n,spoke,72\n,rim,1\nLong range\nTour,frame,2\n,rim,4\n,spoke,144",
        Base + "Level,Part,Qty\n0,City,\n.1,frame,1\n.1,wheel,2\n..2,rim,1\n..2,spoke,36\n0,Tour,\n.1,wheel,4\n"
            + "..2,spoke,36\n..2,rim,1\n.1,frame,2",
        Base + "Level,SKU,Qty\n1,City,1\n2,frame,1\n2,wheel,2\n3,rim,1\n3,spoke,36\n1,Tour,1\n2,wheel,4\n2,frame,2",
        Base + "Level,Item,Qty\n1,City,1\n1.1,frame,1\n1.2,wheel,2\n1.2.1,rim,1\n1.2.2,spoke,36\n2,Tour,1\n2.1,wheel,4\n2.2,frame,2",
        Base + "Product,Level,Part,Qty\nCity,1,frame,1\nCity,1,wheel,2\nCity,2,rim,1\nCity,2,spoke,36\n"
            + "Tour,1,wheel,4\nTour,2,rim,1\nTour,2,spoke,36\nTour,1,frame,2",
        Base + "Level,Parent,Child,Qty\n1,City,wheel,2\n1,City,frame,1\n1,Tour,wheel,4\n1,Tour,frame,2\n2,wheel,rim,1\n2,wheel,spoke,36",
        Base + "product,base qty,component,qty\nCity,10,frame,10\n,,rim,20\n,,spoke,720\nTour,1,frame,2\n,,rim,4\n,,spoke,144",
        Base + "product,base qty,component,qty\nCity,10,,\n,,frame,10\n,,rim,20\n,,spoke,720\nTour,2,,\n,,frame,4\n,,rim,8\n,,spoke,288",
        Base + "product,base qty,component,qty,optional\nCity,10,frame,10\n,,rim,20\n,,spoke,720\n"
            + "Tour,2,bell,2,yes\n,,frame,4\n,,rim,8\n,,spoke,288",
        Base + "product,component,qty,units\nCity,frame,1,ea\nCity,rim,1,pair\nCity,spoke,72,pcs\nTour,frame,2,pcs\n"
            + "Tour,rim,2,pair\nTour,spoke,72,\n"
            + "Tour,spoke,72,\n\ncomponent,lead time,unit\nrim,0,pcs",
        Base + "product,component,count,scrap (%)\nCity,frame,1,\nCity,rim,2,0\nCity,spoke,60,20\nTour,frame,2,\n"
            + "Tour,rim,4,\nTour,spoke,96,50",
        Base + "product,component,count,yield\nCity,frame,1,\nCity,rim,2,100%\nCity,spoke,54,75%\nTour,frame,2,\n"
            + "Tour,rim,4,\nTour,spoke,72,50%",
        Base + "product,component,count,Optional\nCity,bell,1,TRUE\n" + Flat.Replace("\n", ",FALSE\n") + ",FALSE",
        Base + "product,component,count,Type\nCity,rim,9,Alternate\n" + Flat.Replace("\n", ",Primary\n") + ",Primary",
        Base + "product,component,count,Substitute\n" + Flat.Replace("\n", ",rim\n") + ",",
        Base + "Model,Frame,Rim,Spoke\nCity,✓,2,72\nTour,2,4,144",
        Base + "Part,City,Tour\nframe,x,2\nrim,2,4\nspoke,72,144",
        Settings + Components + "id,quality,price,Body,Rims,Rims qty,Rest\nCity,900,500,frame,rim,2,72 x spoke\n"
            + "Tour,1400,800,frame,rim,4,frame + spoke (144)",
        Settings + Products + "Level,Item,Qty,Unit cost,Holding\n0,City,1,132,\n1,frame,1,90,1\n1,wheel,2,21,0.56\n2,rim,1,12,0.2\n"
            + "2,spoke,36,0.25,0.01\n0,Tour,1,264,\n1,frame,2,90,1\n1,wheel,4,21,0.56",
        Settings + "SKU,quality,price,cost,holding\nCity,900,500,132,\nframe,,,90,1\nrim,,,12,0.2\nspoke,,,0.25,0.01\n"
            + "Tour,1400,800,264,\nbell,,,3,\n\n"
            + "product,component,count\n" + Flat,
        "column ZHDR,product\ncolumn ZPOS,component\ncolumn ZMNG,count\n" + Base + "ZHDR,ZPOS,ZMNG\n" + Flat,
        Base + "ZHDR,ZPOS,ZMNG\n" + Flat + "\n\ncolumn ZHDR,product\ncolumn ZPOS,component\ncolumn ZMNG,count",
    ];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Read_AnyShapeSavedInAnyWay_GivesTheSameParts(string csv) => Assert.All(Saving.Ways, way =>
    {
        var family = Reading.Family(Saving.As(way, csv));

        Assert.Equal(Expected, PartsOf(family));
        Assert.Equal([132, 264], family.Products.Select(product => Math.Round(product.UnitCost, 9)));
    });

    [Theory]
    [InlineData("product,component,count\nCity,a,1\na,b,1\nb,a,2\nTour,rim,1", "a uses b uses a")]
    [InlineData("product,component,count\nCity,Tour,1\nTour,City,1", "cycle")]
    [InlineData("product,component,count\nCity,rim,1\nCity,frame,1\n,spoke,1", "needs a product")]
    [InlineData("product,component,count\nCiti,rim,1", "no product \"Citi\". Did you mean \"City\"?")]
    [InlineData("Level,Item,Qty\n0,City,1\n2,rim,1", "\"2\" is no level that can follow")]
    [InlineData("Level,Item,Qty\n0,City,1\n1,wheel,2\n2,rim,2\n0,Tour,1\n1,wheel,4\n2,rim,4", "other parts or counts here than in row 15")]
    [InlineData("product,component,count\nCity,w,2\nw,rim,1\nw,spoke,36\nTour,w,4\nw,rim,1\nw,spoke,36", "may be listed twice")]
    [InlineData("product,component,count,version\nCity,rim,1,A\nCity,rim,2,B", "another version")]
    [InlineData("product,component,count,unit\nCity,rim,1,kg\nTour,rim,200,g", "Give it a unit")]
    [InlineData("product,component,count,scrap\nCity,rim,1,-4%", "from 0 to 100%")]
    [InlineData("product,component,count,cost\nCity,bell,1,3\nTour,bell,2,6\n\nholding rate,20%", "another cost, 3")]
    [InlineData("Item,Quantity,Item Code (Items),Qty (Items)\nCity,1,rim,1\n,,frame,1\nCity,1,spoke,3", "only one bill of materials")]
    [InlineData("ZHDR,ZPOS,ZMNG\n" + Flat, "\"column ZHDR,product\", \"column ZPOS,component\" and \"column ZMNG,count\"")]
    [InlineData("product,component,Menge\n" + Flat, "\"column parts!Menge,count\"")]
    public void Read_TwoReadingsOrNone_IsRefusedWithTheCause(string table, string cause) =>
        Assert.Contains(cause, Assert.Single(Reading.Problems(Base + table)).Detail);

    [Theory]
    [InlineData("product,component,count,scrap\nCity,rim,1,0.04\nTour,rim,1,", "0.04 is read as a scrap of 4%")]
    [InlineData("product,component,count,unit\nCity,rim,100,g\nTour,rim,200,g", "cost is taken to be for one \"g\"")]
    [InlineData("product,component,count,unit cost\nCity,rim,1,13\nTour,rim,2,13", "has the cost 12")]
    [InlineData("product,component,count,optional\nCity,rim,1,maybe\nTour,rim,2,no", "neither yes nor no")]
    [InlineData("Model,frame,spokes\nCity,1,72\nTour,2,144", "Did you mean \"spoke\"?")]
    public void Read_SomethingDoubtful_IsTheFirstWarning(string table, string warning) =>
        Assert.Contains(warning, Repository.Parse(Base + table).Warnings[0]);

    [Fact]
    public void Read_ComponentsNamedLikeColumns_KeepTheirCounts() => Assert.Equal(
        "A: carrying 3, sales 1, unit 2",
        PartsOf(Repository.Parse(
            "demand,1\nid,cost,holding\nunit,1,1\nsales,1,1\ncarrying,1,1\nid,quality,price,sales,unit,carrying\nA,90,50,1,2,3")));

    /// <summary>Names are matched in one Unicode form, which neither U+FFFE nor half of a surrogate pair has.</summary>
    [Fact]
    public void Read_NamesThatCannotBeNormalised_AreProblemsInTheirRows()
    {
        string cutInAPair = $"{new string('a', Limits.TextLength)}😀";

        Assert.Contains("There is no product", Reading.Problems($"{Base}product,component,count\n{Flat}\na\uFFFEb,rim,1")[0].Detail);
        Assert.Contains("There is no product", Reading.Problems($"{Base}product,component,count\n{Flat}\n{cutInAPair},rim,1")[0].Detail);
    }

    [Fact]
    public void Read_FlagAfterThousandsOfRepeatedColumns_IsStillRead()
    {
        string repeated = string.Concat(Enumerable.Repeat(",version", 2000));
        string header = $"product,component,count,optional{repeated},optional";
        string text = $"{Base}{header}\n{Flat}\nCity,rim,9,no{new string(',', 2001)}yes";

        Assert.Equal(Expected, PartsOf(Repository.Parse(text)));
    }

    /// <summary>Each level uses both assemblies of the next, so there are 2^18 ways down to the rim.</summary>
    [Fact]
    public void Read_DeepAndWidelyShared_StaysSmall()
    {
        var lines = Enumerable.Range(0, 18).Select(k => $"a{k},a{k + 1},1\na{k},b{k + 1},1\nb{k},a{k + 1},1\nb{k},b{k + 1},1\n");
        byte[] content = Encoding.UTF8.GetBytes(
            $"{Base}product,component,count\nCity,a0,1\nTour,b0,2\n{string.Concat(lines)}a18,rim,1\nb18,rim,1");
        Reading.Family(content);

        long before = GC.GetAllocatedBytesForCurrentThread();
        var family = Reading.Family(content);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
        Assert.Equal("City: rim 262144; Tour: rim 524288", PartsOf(family));
    }

    private static string PartsOf(Family family) => string.Join("; ", family.Products.Select(product => $"{product.Id}: " + string.Join(
        ", ",
        product.Parts.Select(part => FormattableString.Invariant($"{part.Component.Id} {Math.Round(part.Count, 9)}"))
            .Order(StringComparer.Ordinal))));
}
