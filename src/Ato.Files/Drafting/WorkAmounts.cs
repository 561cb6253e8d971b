using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Brings the products' work to the unit of the capacity, as when one is in minutes and the other in hours.</summary>
internal static class WorkAmounts
{
    /// <param name="items">The item of each of the family's products.</param>
    public static FamilyDraft InUnitOfCapacity(FamilyDraft family, List<Item> items, FoundContents found)
    {
        if (found.Settings["capacity"] is not { } capacity)
        {
            return family;
        }

        var remarks = found.Remarks;
        var unit = WorkUnit.In(capacity.Label);
        if (unit is { IsRate: true })
        {
            const string Detail = "Nothing says how many hours are worked in a day. Give the capacity per day, week or month.";
            remarks.Problem("/capacity", capacity.Place, Detail);
            return family;
        }

        return family with { Products = [.. family.Products.Zip(items, Converted)] };

        ProductDraft Converted(ProductDraft product, Item item)
        {
            var field = item.First.At("work");
            var own = field is null ? null : WorkUnit.In(field.Label);
            if (product.Work is null && (unit ?? own) is { } counted)
            {
                string warning = $"Work is counted in {counted.Name}, but {Words.Quote(item.Id ?? "")} gives none. "
                    + "A product with no work is taken to need 1 of the capacity.";
                remarks.Alert(field?.Place ?? capacity.Place, warning, topic: "no work");
            }
            else if (own is { IsRate: true })
            {
                remarks.Problem($"{item.Path}/work", field!.Place, "Work is the time that one unit takes, and not the units in a time.");
            }
            else if (own is not null && unit is null)
            {
                string warning = $"The capacity is taken to be in {own.Name}, as the work is. Say so in its label.";
                remarks.Alert(capacity.Place, warning, topic: "unit of capacity");
            }
            else if (own is not null && unit is not null && own != unit)
            {
                remarks.Convert(field!.Place, $"Work in {own.Name} is converted to {unit.Name}, as the capacity has it.", topic: "work");
                return product with { Work = product.Work * own.Minutes / unit.Minutes };
            }

            return product;
        }
    }
}
