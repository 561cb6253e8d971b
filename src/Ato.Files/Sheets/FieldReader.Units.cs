namespace Ato.Files.Sheets;

// This part brings amounts to the family's units: one piece, one unit of money and one time unit.
internal sealed partial class FieldReader
{
    /// <summary>The keys for which a percentage makes sense.</summary>
    private static readonly string[] Fractions =
        ["share", "fraction", "factor", "type", "min", "max", "median", "sigma", "demandCv", "caution", "loyalty", "discount"];

    private static readonly string[] MoneyForAPiece = ["price", "pastPrice", "quality", "cost", "holding", "salvage", "assemblyCost"];
    private static readonly string[] Money = [.. MoneyForAPiece, "fixedCost", "budget"];
    private static readonly string[] Quantities = ["onHand", "minOrder", "maxPurchase", "quantity", "demand", "unitsSold", "capacity"];
    private static readonly string[] Rates = ["holding", "demand", "unitsSold", "capacity"];
    private static readonly string[] Spans = ["seasonLength", "minDuration", "maxDuration"];
    private static readonly string[] OthersWithUnits = [.. Spans, "packSize", "share", "work"];

    private readonly Dictionary<string, LabelUnit> units = [];
    private readonly HashSet<(string Label, string Topic)> remarked = [];
    private Field? scaledMoney;
    private Field? plainMoney;

    /// <summary>The currency that the family's settings name. Prices and costs that show none are in it.</summary>
    public string? Currency { get; set; }

    /// <summary>What one unit of money stands for where the label does not say.</summary>
    public double MoneyScale { get; set; } = 1;

    public static bool IsMoney(string key) => Money.Contains(key);

    /// <summary>Whether a key's numbers are money or pieces, so that any unit in their label may change the plan.</summary>
    public static bool IsAmount(string key) => IsMoney(key) || Quantities.Contains(key) || key == "holdingRate";

    /// <summary>What a label says of its unit, which is worked out once for a whole column.</summary>
    public LabelUnit UnitOf(string label)
    {
        if (!units.TryGetValue(label, out var unit))
        {
            unit = LabelUnit.Of(label);
            units[label] = unit;
        }

        return unit;
    }

    public bool IsPercent(Field field) => UnitOf(field.Label).IsPercent || field.Cell is { ShowsPercent: true };

    /// <summary>Warns of all in the label of a bill's counts but a unit of measure, a number of parents or the kind of parent.</summary>
    /// <param name="measure">The unit of measure that the label gives.</param>
    public void CheckUnitOfCounts(Field field, string? measure)
    {
        if (!IsFirst(field, "unknown unit") || measure is not null)
        {
            return;
        }

        var unit = UnitOf(field.Label);
        bool isOutOfPlace = unit is not { IsPercent: false, Multiplier: null, Currency: null, IsPerPack: false, IsInPacks: false };
        if (isOutOfPlace || LabelUnit.UnknownIn(LabelUnit.WithoutParent(field.Label)).Length > 0)
        {
            const string Warning = "The unit in the label is not understood, and changes no count. "
                + "If it should, give one such as \"(per 100)\" in the label, or add a column \"unit\" or \"base quantity\".";
            remarks.Alert(field.Place, Warning);
        }
    }

    /// <summary>Whether a topic comes up for the first time under a label, so that a column gets one remark.</summary>
    private bool IsFirst(Field field, string topic) => remarked.Add((field.Label, topic));

    private double InUnits(Field field, string key, double value, bool isPercent)
    {
        var unit = UnitOf(field.Label);
        if ((IsAmount(key) || OthersWithUnits.Contains(key)) && IsFirst(field, "unknown unit"))
        {
            WarnOfUnknownUnit(field, key, unit);
        }

        if (Fractions.Contains(key) || key == "holdingRate")
        {
            double fraction = !isPercent && unit.IsPercent ? value / 100 : value;
            return key == "holdingRate" ? Yearly(field, fraction) : fraction;
        }

        if ((isPercent || unit.IsPercent) && IsFirst(field, "percent"))
        {
            string warning = $"A percentage is read as a plain number, here {Words.Exact(value)}, and not as a part of the cost or price.";
            remarks.Alert(field.Place, warning);
        }

        double converted = PerTimeUnit(field, key, Scaled(field, key, value));
        if (converted != value && IsFirst(field, "scale"))
        {
            remarks.Convert(field.Place, $"The unit in the label is converted: {Words.Exact(value)} is read as {Words.Number(converted)}.");
        }

        return converted;
    }

    private void WarnOfUnknownUnit(Field field, string key, LabelUnit unit)
    {
        bool isOfPieces = Quantities.Contains(key);
        bool isMoney = unit.Currency is not null || field.Label.Contains("value", StringComparison.OrdinalIgnoreCase);
        bool isOutOfPlace = isOfPieces ? unit.Per is not null || unit.IsPerPack || isMoney : unit.IsInPacks && key != "packSize";
        isOutOfPlace |= Spans.Contains(key) && unit.Periods != 1;
        isOutOfPlace |= key == "work" && unit.Per is not null;
        string[] unknown = LabelUnit.UnknownIn(key is "work" or "capacity" ? WorkUnit.TakenOff(field.Label) : field.Label);
        if (unknown.Length == 0 && !isOutOfPlace)
        {
            return;
        }

        string what = unknown.Length > 0 ? Words.Quote(string.Join(' ', unknown)) : "The unit";
        string example = key switch
        {
            "holdingRate" => "% per month",
            "demand" or "unitsSold" or "capacity" => "per month",
            "work" => "hours",
            _ when MoneyForAPiece.Contains(key) => unit.IsInPacks ? "per pack" : "per 100",
            _ when Spans.Contains(key) => "weeks",
            "share" => "%",
            "packSize" => "pieces",
            _ => "thousands",
        };
        string warning = $"{what} in the label is not understood, and changes no amount. If it should, give a unit such as "
            + $"\"({example})\" in the label, or for a family's column in a setting: \"column {field.Label},{key} ({example})\".";
        remarks.Alert(field.Place, warning);
    }

    private double Scaled(Field field, string key, double value)
    {
        var unit = UnitOf(field.Label);
        if (Quantities.Contains(key))
        {
            return value * (unit.Multiplier ?? 1);
        }

        if (!IsMoney(key))
        {
            WarnUnconverted(field, unit.Multiplier is not null);
            return value;
        }

        NoteScale(field, unit);
        return value * (unit.Multiplier ?? MoneyScale) / (MoneyForAPiece.Contains(key) ? unit.Per ?? 1 : 1);
    }

    /// <summary>Where only some amounts are said to be in thousands, the others may or may not be.</summary>
    private void NoteScale(Field field, LabelUnit unit)
    {
        if (unit.Multiplier is not null)
        {
            scaledMoney ??= field;
        }
        else if (unit.Currency is null)
        {
            plainMoney ??= field;
        }

        if (scaledMoney is not null && plainMoney is not null && IsFirst(plainMoney, "mixed scales"))
        {
            string reading = MoneyScale == 1 ? "count as they stand" : "are taken to have that scale too";
            remarks.Alert(
                plainMoney.Place,
                $"{Words.Quote(scaledMoney.Label)} is converted to single units of money. Amounts whose label gives no scale {reading}.");
        }
    }

    private double PerTimeUnit(Field field, string key, double value)
    {
        var unit = UnitOf(field.Label);
        value /= Rates.Contains(key) ? unit.Periods : 1;
        if (unit.Period is not { } period || (key, period) is ("unitsSold", "season"))
        {
            return value;
        }

        // Stock in weeks, or a budget for each week, is not what its key stands for, even if weeks are the time unit.
        if (period == timeUnit && (Rates.Contains(key) || !IsAmount(key)))
        {
            return value;
        }

        bool isKnown = timeUnit is not null && period != "season";
        if (isKnown && Rates.Contains(key))
        {
            return TimeUnits.Convert(value, timeUnit!, period);
        }

        if (isKnown && Spans.Contains(key))
        {
            return TimeUnits.Convert(value, period, timeUnit!);
        }

        // The "last season" of a past price is a part of its name.
        WarnUnconverted(field, Rates.Contains(key) || (period != "season" && UnitOf(Labels.UnitOf(field.Label)).Period is not null));
        return value;
    }

    private void WarnUnconverted(Field field, bool hasUnit)
    {
        if (hasUnit && IsFirst(field, "unconverted"))
        {
            const string Warning = "The unit in the label is not converted. "
                + "Amounts count as they stand, per unit and in the family's time unit.";
            remarks.Alert(field.Place, Warning);
        }
    }

    private double Yearly(Field field, double rate)
    {
        string? period = UnitOf(field.Label).Period;
        if (period is null && !field.Label.Contains("rate", StringComparison.OrdinalIgnoreCase) && IsFirst(field, "yearly"))
        {
            const string Warning = "The percentage is read as a part of the cost for a year. "
                + "If it is not, add \"per month\" to the label.";
            remarks.Alert(field.Place, Warning);
        }

        double yearly = period is null or "season" ? rate : TimeUnits.Convert(rate / UnitOf(field.Label).Periods, "year", period);
        WarnUnconverted(field, period == "season");
        if (IsFirst(field, "rate"))
        {
            remarks.Convert(field.Place, $"Holding is read as a rate: {Words.Percent(yearly)} of the cost a year.");
        }

        return yearly;
    }

    private void CheckCurrency(Field field, string path, string key, string? written)
    {
        if (Quantities.Contains(key) && (written ?? field.Cell!.Currency) is { } currency && IsFirst(field, "money for pieces"))
        {
            remarks.Alert(field.Place, $"This is in {currency}, but is read as a number of pieces.");
        }

        string? shown = IsMoney(key) ? field.Cell!.Currency ?? UnitOf(field.Label).Currency ?? rowCurrency : null;
        string? assumed = key is "price" or "cost" or "assemblyCost" ? Currency : null;
        currencies.Check(field, path, written ?? shown ?? assumed);
    }
}
