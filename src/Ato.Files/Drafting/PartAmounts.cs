using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Brings an amount of a component to the unit in which it is bought, and adds what is lost in making.</summary>
internal sealed class PartAmounts(FieldReader reader, Remarks remarks)
{
    private readonly Dictionary<Item, (string Name, bool IsAssumed)> units = [];
    private readonly Dictionary<string, string?> labelUnits = [];
    private readonly Dictionary<Item, double> allowances = [];
    private readonly Allowances fractions = new(reader, remarks);

    /// <summary>Reads how much of a part is used. A count that cannot be read is reported, and stands as 0.</summary>
    /// <param name="line">The line of a bill of materials, which may give a unit and scrap. It is null in a matrix.</param>
    /// <returns>Null for an empty cell.</returns>
    public double? Used(Item? part, Field field, TableRow? line = null)
    {
        if (field.Cell is null)
        {
            return null;
        }

        var (count, unit) = reader.Count(field, "/parts");
        double amount = InUnitOf(part, count ?? 0, unit ?? line?.CellAt("unit")?.Text ?? UnitIn(field.Label, part), field);
        if (line is null)
        {
            return amount * AllowanceOf(part);
        }

        reader.CheckUnitOfCounts(field, UnitIn(field.Label, part: null));

        // A line's own scrap stands in place of its component's.
        double allowance = fractions.FactorOf(line.Value) ?? AllowanceOf(part);
        if (allowance != 1 && IsGross(line.Value, count))
        {
            string warning = "This count is above the net one, so it is taken to include the scrap. "
                + $"If it does not, add the setting \"column {line.Value.At("netCount")!.Label},ignore\".";
            remarks.Alert(field.Place, warning, topic: "gross");
            allowance = 1;
        }

        return amount / (reader.UnitOf(field.Label).Per ?? 1) * allowance;
    }

    /// <summary>Brings an amount in stock or on order to single units of its component. Its label may say that it is in packs.</summary>
    public double Held(Supplied component, double amount, TableRow row, Field field)
    {
        if (!reader.UnitOf(field.Label).IsInPacks)
        {
            return InUnitOf(component.Item, amount, row.CellAt("unit")?.Text, field);
        }

        if (component.Draft.PackSize is not { } size)
        {
            remarks.Alert(field.Place, "The component has no packSize, so each pack counts as one piece.", topic: $"no pack {field.Label}");
            return amount;
        }

        remarks.Convert(field.Place, "Packs are converted to single pieces with each component's packSize.", topic: $"packs {field.Label}");
        return amount * size;
    }

    private static bool IsGross(TableRow line, double? count) => line.CellAt("netCount")?.Value < count;

    /// <param name="unit">The unit in which the amount is given, if one is.</param>
    private double InUnitOf(Item? part, double amount, string? unit, Field field)
    {
        if (part is null || unit is null || Marks.IsBlank(unit))
        {
            return amount;
        }

        var (bought, isAssumed) = UnitOf(part, unit, field);
        if (bought.Equals(unit, StringComparison.OrdinalIgnoreCase))
        {
            return amount;
        }

        if (Measure.Of(unit) is { } from && Measure.Of(bought) is { } to && from.Dimension == to.Dimension && (from == to || !isAssumed))
        {
            if (from != to && remarks.IsNew($"measure {from} {to}"))
            {
                string note = $"Amounts in {Words.Quote(unit)} are converted to {Words.Quote(bought)}, in which the part is bought.";
                remarks.Convert(field.Place, note);
            }

            return amount * from.Size / to.Size;
        }

        string counted = $"{Words.Quote(part.Id!)} is counted in {Words.Quote(unit)} here";
        string detail = isAssumed
            ? $"{counted}, and in {Words.Quote(bought)} above. Give it a unit in the table of components."
            : $"{counted}, but is bought in {Words.Quote(bought)}, and one cannot be converted to the other.";
        remarks.Problem("/parts", field.Place, detail);
        return amount;
    }

    /// <summary>The unit in a label such as "Qty (g)", unless it is a part of the component's own id.</summary>
    private string? UnitIn(string label, Item? part)
    {
        if (!labelUnits.TryGetValue(label, out string? unit))
        {
            unit = Labels.UnitOf(label).Trim(' ', '(', ')', '[', ']');
            unit = Measure.Of(unit) is { IsOfPieces: false } ? unit : null;
            labelUnits[label] = unit;
        }

        return label == part?.Id ? null : unit;
    }

    /// <summary>A component with no unit of its own is taken to be bought in the unit in which it is first counted.</summary>
    private (string Name, bool IsAssumed) UnitOf(Item part, string counted, Field field)
    {
        if (units.TryGetValue(part, out var unit))
        {
            return unit;
        }

        var rows = part.Rows.Count > 0 ? part.Rows : [.. part.CostedLines.Values];
        string? ofCost = rows.Select(row => reader.UnitOfCost(row.At)?.Measure).FirstOrDefault(name => name is not null);
        string? own = part.Rows.Select(row => row.CellAt("unit")?.Text).FirstOrDefault(name => name is not null && !Marks.IsBlank(name));
        if (ofCost is not null && own is not null && Measure.Of(ofCost) != Measure.Of(own))
        {
            remarks.Alert(part.First.Place, $"{Words.Quote(part.Id!)} is planned in {ofCost}, as its cost is, although its unit is {own}.");
        }
        else if ((ofCost ?? own) is null && LabelUnit.IsPack(counted))
        {
            string warning = $"{Words.Quote(part.Id!)} has no unit of its own, so one {Words.Quote(counted)} counts as one piece. "
                + $"For stock or orders in packs, add the setting \"column {field.Label},{field.Label} (packs)\".";
            remarks.Alert(field.Place, warning, topic: $"pack as unit {field.Label}");
        }
        else if ((ofCost ?? own) is null && Measure.Of(counted) is { Size: not 1 } && part.Bill is null)
        {
            string warning = $"{Words.Quote(part.Id!)} has no unit of its own, so its cost is taken to be for one {Words.Quote(counted)}. "
                + "If it is bought in another unit, add a column \"unit\" to the table of components.";
            remarks.Alert(field.Place, warning);
        }

        units[part] = (ofCost ?? own ?? counted, (ofCost ?? own) is null);
        return units[part];
    }

    private double AllowanceOf(Item? part)
    {
        if (part is null)
        {
            return 1;
        }

        if (!allowances.TryGetValue(part, out double factor))
        {
            factor = part.Rows.Select(fractions.FactorOf).FirstOrDefault(own => own is not null) ?? 1;
            allowances[part] = factor;
        }

        return factor;
    }
}
