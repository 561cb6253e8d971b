namespace Ato.Files.Sheets;

// This part reads the numbers of one row together, since a pack's size or a price unit says what the others mean.
internal sealed partial class FieldReader
{
    /// <summary>The currency that the row being read names in a column of its own.</summary>
    private string? rowCurrency;

    /// <summary>Sets each of a draft's numbers that is given.</summary>
    /// <param name="find">Gives the field for a key.</param>
    public T Numbers<T>(T draft, string path, IReadOnlyList<NumberField<T>> fields, Func<string, Field?> find)
    {
        rowCurrency = find("costCurrency")?.Cell is { } cell ? Currencies.InCell(cell.Text) : null;
        foreach (var field in fields)
        {
            if (SourceOf(field.Name, find) is not { Cell: not null } found)
            {
                continue;
            }

            string own = $"{path}/{field.Name}";
            if (Number(found, own) is { } value && !MeansNone(found, field.Name, value))
            {
                draft = field.With(draft, ForOnePiece(found, own, field.Name, value, find));
            }
        }

        rowCurrency = null;
        return draft;
    }

    /// <summary>Reads a quantity whose label may say that it is in packs of its row's size.</summary>
    public double? Pieces(Field field, string path, Func<string, Field?> find) =>
        Number(field, path) is { } value ? ForOnePiece(field, path, "quantity", value, find) : null;

    /// <summary>The unit that a row's cost is for. A column may give it, as "100" or "pack", in place of the label.</summary>
    public LabelUnit? UnitOfCost(Func<string, Field?> find)
    {
        if (find("priceUnit")?.Cell is not { } cell || Marks.IsBlank(cell.Text) || cell.Value == 0)
        {
            return find("cost") is { } cost ? UnitOf(cost.Label) : null;
        }

        return UnitOf($"per {cell.Text}");
    }

    private static bool IsNamed(Field field, string key) => field.Label.EndsWith(key, StringComparison.OrdinalIgnoreCase);

    /// <summary>A column of holding may turn out to give a rate, and one that gives an amount wins over a rate.</summary>
    private Field? SourceOf(string key, Func<string, Field?> find)
    {
        if (key is not ("holding" or "holdingRate"))
        {
            return find(key);
        }

        var holding = find("holding");
        if (holding?.Cell is not null && IsRate(holding))
        {
            return key == "holdingRate" ? holding : null;
        }

        var found = find(key);
        return key == "holdingRate" && holding?.Cell is not null && found is not null && !IsNamed(found, key) ? null : found;
    }

    private bool IsRate(Field holding)
    {
        var unit = UnitOf(holding.Label);
        bool isCalledRate = unit.Currency is null && holding.Label.Contains("rate", StringComparison.OrdinalIgnoreCase);
        bool isYearly = isCalledRate && unit.Period == "year";
        if (IsNamed(holding, "holdingRate") || ((timeUnit is not null || KeepsTimeUnits) && (isYearly || IsPercent(holding))))
        {
            return true;
        }

        if (isCalledRate && !unit.IsGiven && IsFirst(holding, "bare rate"))
        {
            const string Warning = "This is read as money for one unit and one time unit. "
                + "If it is a fraction of the cost a year, add \"per year\" to the label.";
            remarks.Alert(holding.Place, Warning);
        }

        return false;
    }

    /// <summary>Exports write 0 for what is not set. That is plain only where 0 can mean nothing else.</summary>
    private bool MeansNone(Field field, string key, double value)
    {
        if (value == 0 && key is "maxPurchase" or "maxDuration" && !IsNamed(field, key) && IsFirst(field, "zero"))
        {
            remarks.Alert(field.Place, "0 is read as a limit that allows nothing. For no limit, leave the cell empty.");
        }

        bool isNone = value == 0 && key is "packSize" or "deliverEvery";
        if (isNone && IsFirst(field, "zero"))
        {
            remarks.Convert(field.Place, "0 is read as none.");
        }

        return isNone;
    }

    private double? ForOnePiece(Field field, string path, string key, double value, Func<string, Field?> find)
    {
        var unit = UnitOf(field.Label);
        if (unit.IsInPacks && Quantities.Contains(key))
        {
            return value * PackSize(field, path, find);
        }

        if (!MoneyForAPiece.Contains(key))
        {
            return value;
        }

        if (key == "cost" && find("priceUnit") is { Cell: not null } priceUnit && unit is { Per: null, IsPerPack: false })
        {
            return value / PiecesIn(priceUnit, path, find);
        }

        bool saysNothing = unit is { Per: null, IsPerPack: false, IsPerPiece: false };
        if (key == "cost" && saysNothing && !unit.IsInPacks)
        {
            WarnIfForAPack(field, find);
        }

        bool mayBeForSeveral = key is "holding" or "salvage" && saysNothing && UnitOfCost(find) is { Per: > 1 } or { IsPerPack: true };
        if (mayBeForSeveral && IsFirst(field, "piece"))
        {
            const string Warning = "This is read as an amount for one piece, although the cost is for several. Say which in the label.";
            remarks.Alert(field.Place, Warning);
        }

        return unit.IsPerPack ? value / PackSize(field, path, find) : value;
    }

    /// <summary>A supplier's list may give a pack's price beside its size, and an item's unit may be a box.</summary>
    private void WarnIfForAPack(Field cost, Func<string, Field?> find)
    {
        if (find("packSize") is not { Cell.Value: > 1 } size)
        {
            return;
        }

        bool isSoldByPack = find("unit")?.Cell is { } unit && LabelUnit.IsPack(unit.Text);
        bool isBarePrice = Labels.Normal(Labels.WithoutUnit(cost.Label)) == "price" && !IsNamed(size, "packSize");
        if ((isSoldByPack || isBarePrice) && IsFirst(cost, "for a pack"))
        {
            string warning = $"This is read as the cost of one piece, and not of a pack of {size.Cell.Text}. Say which it is in the label, "
                + $"or with the setting \"column {cost.Label},cost (per pack)\" or \"column {cost.Label},cost (per piece)\".";
            remarks.Alert(cost.Place, warning);
        }
    }

    private double? PiecesIn(Field priceUnit, string path, Func<string, Field?> find)
    {
        var unit = UnitOfCost(find)!;
        string text = priceUnit.Cell!.Text;
        if (unit.IsPerPack)
        {
            return PackSize(priceUnit, path, find);
        }

        if (!unit.IsGiven && !Marks.IsBlank(text) && priceUnit.Cell.Value != 0)
        {
            return Refuse<double?>(priceUnit, path, $"{Words.Quote(text)} does not say how many pieces the cost is for. Give a number.");
        }

        if (IsFirst(priceUnit, "price unit"))
        {
            remarks.Convert(priceUnit.Place, "Each cost is divided by the number of pieces that it is for.");
        }

        return unit.Per ?? 1;
    }

    private double? PackSize(Field field, string path, Func<string, Field?> find)
    {
        if (find("packSize") is not { } size)
        {
            return Refuse<double?>(field, path, $"{Words.Quote(field.Label)} is by the pack, but no column gives the pack size. Add one.");
        }

        if (IsFirst(field, "pack"))
        {
            remarks.Convert(field.Place, $"Amounts by the pack are converted to single pieces with {Words.Quote(size.Label)}.");
        }

        // A size that cannot be read is reported in its own place.
        return size.Cell?.Value > 0 && AsWritten(size, path, "packSize").Value is > 0 and var pieces ? pieces : 1;
    }
}
