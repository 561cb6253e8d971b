using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Refuses steps of demand or capacity that are meant for some of the products, since a step holds for all of them.</summary>
internal static class StepChecks
{
    public static void Run(FoundContents found, FamilyDraft family, Items items)
    {
        HashSet<string> segments = [.. family.Products.Select(product => product.Segment).OfType<string>().Select(Labels.Normal)];
        foreach (var table in found.Of(Vocabulary.Demand).Concat(found.Of(Vocabulary.CapacityProfile)))
        {
            foreach (var header in table.Others.Take(ColumnMap.MostNames))
            {
                bool isOfProducts = (Vocabulary.Promotions.Find(header.Text) ?? Vocabulary.LogitColumns.Find(header.Text))?.Key
                    is "product" or "segment";
                var fields = table.Rows.Select(row => table.At(row, header));
                if (fields.FirstOrDefault(field => field.Cell is { } cell && NamesSome(cell, isOfProducts)) is { } named)
                {
                    Refuse(table, header, named, found.Remarks);
                    break;
                }
            }
        }

        // A number in a column of another name, such as a week's, may be an id by chance.
        bool NamesSome(Cell cell, bool isOfProducts)
        {
            string name = Labels.Normal(cell.Text);
            bool isProduct = items.Products.Peek(cell.Text) is not null;
            bool isSegment = segments.Contains(name);
            bool isAll = isProduct ? family.Products.Count == 1
                : isSegment ? family.Products.All(product => Labels.Normal(product.Segment ?? "") == name)
                : name is "" or "all" or "allproducts" or "any" || Marks.IsBlank(cell.Text);
            return !isAll && (isOfProducts || ((isProduct || isSegment) && !cell.LooksNumeric));
        }
    }

    private static void Refuse(SheetTable table, Cell header, Field named, Remarks remarks)
    {
        var (path, noun, advice) = table.Vocabulary == Vocabulary.Demand
            ? ("/demandProfile", "demand", "For a lower price on one product, give a table of promotions: product, from, until, price. "
                + "For extra units of one, give customer orders: product, at, quantity, customer.")
            : ("/capacityProfile", "capacity", "To say how much of the capacity a product takes, give it a work.");
        string detail = $"This step names {Words.Quote(named.Cell!.Text)}, but a step of {noun} holds for every product. {advice} "
            + $"If the steps are meant for all, add the setting {TableCheck.Setting(table, header, Vocabulary.Ignore)}.";
        table.Uses[header.Column] = "products, which a step cannot name";
        remarks.Problem($"{path}/-", named.Place, detail);
    }
}
