using System.Text;

namespace Ato.Files.Tests;

/// <summary>One family, as each of four ERP systems exports it.</summary>
public class ErpExportTests
{
    public static TheoryData<string> Systems => ["erpnext", "erpnext-reports", "odoo", "odoo-importable", "inventree", "frepple"];

    [Theory]
    [MemberData(nameof(Systems))]
    public void Csv_OfExports_GivesThePlainFamily(string system) => AssertPlain(Encoding.UTF8.GetBytes(Export(system)));

    [Theory]
    [MemberData(nameof(Systems))]
    public void Workbook_OfExports_GivesThePlainFamily(string system) => AssertPlain(Saving.Workbook(Export(system)));

    private static string Export(string system) =>
        File.ReadAllText(Path.Combine(Repository.Root, "tests", "cases", "exports", $"{system}.csv")).ReplaceLineEndings("\n");

    private static void AssertPlain(byte[] content) =>
        Assert.Equal(Facts(Repository.Case("exports/plain")), Facts(Reading.Family(content)));

    /// <summary>What decides the plan. It leaves out the ids, for which one system has numbers.</summary>
    private static string Facts(Family family) => string.Join('\n', family.Products.OrderBy(p => p.Price).SelectMany(product =>
        product.Parts.Where(part => part.Component.Cost > 0).OrderBy(part => part.Component.Cost).Select(Facts).Prepend(
            FormattableString.Invariant($"{product.Price} {product.Quality}: {product.UnitCost:F6} {product.Holding:F6}"))));

    private static string Facts(Part part)
    {
        var c = part.Component;
        string orders = string.Join(' ', c.OnOrder.Select(order => FormattableString.Invariant($"{order.Quantity}@{order.At:F6}")));
        return FormattableString.Invariant(
            $"{part.Count:F6} at {c.Cost}, stock {c.OnHand}, min {c.MinOrder}, lead {c.LeadTime:F6} {orders}");
    }
}
