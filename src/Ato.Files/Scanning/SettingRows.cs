using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>Reads the rows that give a name and a value.</summary>
internal sealed class SettingRows(Remarks remarks)
{
    private readonly Dictionary<string, Field> fields = [];
    private readonly LogitSettings logit = new();

    /// <summary>The settings by their JSON pointers, each without its first slash.</summary>
    public IReadOnlyDictionary<string, Field> All => fields;

    public int Count => fields.Count + logit.Count;

    public Field? this[string key] => fields.GetValueOrDefault(key);

    /// <summary>Whether a row starts with a setting's name.</summary>
    public static bool StartsWithOne(Row row) => row.Cells.Count > 1
        && (Vocabulary.Settings.Find(row.Cells[0].Text) ?? Vocabulary.LogitSettings.Find(row.Cells[0].Text)) is { } meaning
        && (!meaning.IsWeak || row.Cells[1].LooksNumeric);

    public void Read(Sheet sheet, Row row)
    {
        var label = row.Cells[0];
        var value = row.At(label.Column + 1);
        if (value is null && label.Text.Split([':', '='], 2) is [var name, var text] && IsValue(name, text.Trim()))
        {
            value = label with { Text = text.Trim() };
            label = label with { Text = name.Trim() };
        }

        value ??= row.Cells.Skip(1).FirstOrDefault(cell => cell.LooksNumeric);
        if (value is null || Labels.Normal(value.Text) == "value")
        {
            return;
        }

        var meaning = Vocabulary.Settings.Find(label.Text);
        var field = new Field(sheet, row.Number, value.Column, LabelOf(label, meaning, row.At(value.Column + 1)), value);
        field = meaning?.Key == "holdingRate" ? WithPeriodInLabel(field) : field;
        bool hasTwoNumbers = value.LooksNumeric && row.At(value.Column + 1)?.LooksNumeric == true;
        if (meaning is not null && Fits(meaning, field))
        {
            Set(meaning.Key, field, hasTwoNumbers);
            if (row.IsHidden)
            {
                remarks.Alert(field.Place, "The row is hidden, but its setting is read.");
            }
        }
        else if (!logit.TryHold(field, hasTwoNumbers))
        {
            ReportUnknown(field, label);
        }
    }

    /// <summary>Takes in the settings of logit customers, once every sheet is read. Returns whether the customers are logit.</summary>
    public bool Finish() => logit.Settle(fields, Set, remarks);

    /// <summary>Whether a text that follows a label in one cell is a setting's value, and not the rest of a title.</summary>
    private static bool IsValue(string label, string text) =>
        NumberText.Parse(text) is not null || (Vocabulary.Settings.Find(label)?.Key is "seasonStart" or "seasonEnd" && text.Length > 0);

    /// <summary>Adds the unit that a name implies, or that of a rate which stands after its value, as in "25, % a year".</summary>
    private static string LabelOf(Cell label, Meaning? meaning, Cell? after)
    {
        string? unit = meaning?.Key == "holdingRate" && after?.Text[0] == '%' ? after.Text : meaning?.Unit;
        return unit is null || Labels.UnitOf(label.Text).Length > 0 ? label.Text : $"{label.Text} ({unit})";
    }

    /// <summary>Moves the "per month" of a value such as "2% per month" to the label, where units are read.</summary>
    private static Field WithPeriodInLabel(Field rate) =>
        rate.Cell!.Text.Split('%', 2) is [var number, var period] && LabelUnit.Of(period).Period is not null
            ? rate with { Label = $"{rate.Label} ({period.Trim()})", Cell = rate.Cell with { Text = $"{number}%" } }
            : rate;

    /// <summary>A weak name needs a value of the right kind. "Holding cost" is the family's rate only as a percentage.</summary>
    private static bool Fits(Meaning meaning, Field field) => meaning switch
    {
        { Key: "holdingRate" } when !field.Cell!.LooksNumeric => !meaning.IsWeak && !field.Label.Contains(' ', StringComparison.Ordinal),
        { Key: "holdingRate", IsWeak: true } => field.Cell!.IsPercent
            || $"{field.Label}{field.Cell.Text}".Contains('%', StringComparison.Ordinal)
            || field.Label.Contains("rate", StringComparison.OrdinalIgnoreCase),
        _ => true,
    };

    private void ReportUnknown(Field field, Cell label)
    {
        string ignored = $"{Words.Quote(label.Text)} is not a setting, and the row is ignored.";
        if (!field.Cell!.LooksNumeric && Vocabulary.Settings.Find(label.Text)?.Key == "holdingRate")
        {
            remarks.Alert(field.Place, $"{Words.Quote(field.Cell.Text)} is no rate such as \"25% per year\", and the row is ignored.");
        }
        else if (!field.Cell.LooksNumeric)
        {
            remarks.Warn(field.Sheet.Place(field.Row), ignored);
        }
        else if (Vocabulary.Settings.Nearest(label.Text) is { } meant)
        {
            string detail = $"The setting {Words.Quote(label.Text)} is unknown. Did you mean \"{meant.Replace('/', ' ')}\"?";
            remarks.Problem($"/{meant}", field.Sheet.Place(field.Row, label.Column), detail);
        }
        else
        {
            remarks.Alert(field.Sheet.Place(field.Row), ignored);
        }
    }

    private void Set(string key, Field field, bool hasTwoNumbers)
    {
        if (hasTwoNumbers)
        {
            const string Detail = "The setting has two numbers. Give one; a number with a comma in it must stand in quotes.";
            remarks.Problem($"/{key}", field.Place, Detail);
        }
        else if (!fields.TryAdd(key, field))
        {
            remarks.Problem($"/{key}", field.Place, $"This is already set in {fields[key].Place}.");
        }
    }
}
