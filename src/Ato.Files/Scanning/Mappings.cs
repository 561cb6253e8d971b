using System.Text.RegularExpressions;
using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>A header row after the settings have renamed its columns.</summary>
/// <param name="Written">The headers as they were, by column. It is null if none was renamed.</param>
internal sealed record RenamedRow(Row Row, Dictionary<int, string>? Written);

/// <summary>
/// The settings that say how to read a column or a sheet: "column ZMNG,count", "column Products!Cost,ignore" and "sheet Lager,stock".
/// </summary>
internal sealed partial class Mappings
{
    private readonly Dictionary<(string Scope, string Header), Field> columns = [];
    private readonly Dictionary<string, Field> sheets = [];
    private readonly HashSet<Field> unused = [];
    private readonly HashSet<Field> contradictions = [];
    private readonly HashSet<Sheet> sources = [];

    /// <summary>Whether a setting was found after something that it may apply to, so that the file must be scanned again.</summary>
    public bool CameLate { get; private set; }

    public static bool IsOne(Row row) => row.Cells.Count is 2 or 3 && Setting().IsMatch(row.Cells[0].Text);

    /// <summary>Whether a sheet holds one of these settings.</summary>
    public bool AnyOn(Sheet sheet) => sources.Contains(sheet);

    /// <summary>Takes a row if it is such a setting.</summary>
    /// <param name="isLate">Whether anything but settings has been read.</param>
    public bool TryAdd(Sheet sheet, Row row, bool isLate)
    {
        if (!IsOne(row))
        {
            return false;
        }

        var match = Setting().Match(row.Cells[0].Text);
        var field = new Field(sheet, row.Number, row.Cells[1].Column, row.Cells[0].Text, row.Cells[1]);
        string name = KeyOf(match.Groups["name"].Value);
        var key = (Labels.Normal(match.Groups["scope"].Value), name);
        bool isSheet = match.Groups["sheet"].Success;
        if (isSheet ? sheets.TryAdd(name, field) : columns.TryAdd(key, field))
        {
            unused.Add(field);
            sources.Add(sheet);
            CameLate |= isLate || isSheet;
        }
        else if ((isSheet ? sheets[name] : columns[key]).Cell!.Text != field.Cell!.Text)
        {
            contradictions.Add(field);
        }

        return true;
    }

    /// <summary>The role that a setting gives a sheet: a key of <see cref="Vocabulary.Sheets"/>, or "ignore".</summary>
    public string? RoleOf(Sheet sheet)
    {
        if (sheet.Name is null || !sheets.TryGetValue(KeyOf(sheet.Name), out var field))
        {
            return null;
        }

        string? role = IsIgnore(field) ? Vocabulary.Ignore : Vocabulary.Sheets.FindWord(field.Cell!.Text);
        if (role is not null)
        {
            unused.Remove(field);
        }

        return role;
    }

    /// <param name="scopes">What may stand before the "!" of a setting for this table. An empty one stands for no scope.</param>
    public RenamedRow Rename(Row header, params string?[] scopes)
    {
        if (columns.Count == 0)
        {
            return new RenamedRow(header, null);
        }

        string[] keys = [.. scopes.OfType<string>().Select(Labels.Normal)];
        Dictionary<int, string> written = [];
        Cell[] cells = [.. header.Cells.Select(Renamed)];
        return new RenamedRow(header with { Cells = cells }, written.Count > 0 ? written : null);

        Cell Renamed(Cell cell)
        {
            string name = KeyOf(cell.Text);
            if (keys.Select(scope => columns.GetValueOrDefault((scope, name))).OfType<Field>().FirstOrDefault() is not { } setting)
            {
                return cell;
            }

            unused.Remove(setting);
            written[cell.Column] = cell.Text;
            return new Cell(cell.Column, NewHeader(cell.Text, setting));
        }
    }

    public void WarnOfUnused(Remarks remarks)
    {
        foreach (var field in contradictions)
        {
            remarks.Problem("", field.Place, "An earlier setting reads this column or sheet in another way.");
        }

        HashSet<Field> ofSheets = [.. sheets.Values];
        foreach (var field in unused)
        {
            string why = ofSheets.Contains(field)
                ? "It needs a sheet's name, and the value products, components, parts, stock, open orders, customer orders, "
                    + "promotions, demand, capacity profile, settings or ignore."
                : "No table has such a column.";
            remarks.Alert(field.Place, $"The setting has no effect. {why}");
        }
    }

    private static bool IsIgnore(Field setting) => Labels.Normal(setting.Cell!.Text) is Vocabulary.Ignore or "ignored";

    /// <summary>A header keeps its unit, as the "(per 100)" of "Preis (per 100)", unless the setting gives one.</summary>
    private static string NewHeader(string header, Field setting)
    {
        if (IsIgnore(setting))
        {
            return Vocabulary.Ignore;
        }

        string name = setting.Cell!.Text;
        string unit = Labels.UnitOf(header).Trim();

        // An amount keeps even a unit that is not known, so that the user is told of it.
        bool isAmount = (Vocabulary.Products.Find(name) ?? Vocabulary.OpenOrders.Find(name))?.Key is { } key && FieldReader.IsAmount(key);
        bool matters = LabelUnit.Of(unit).IsGiven || Measure.Of(unit) is not null || WorkUnit.In(unit) is not null
            || (isAmount && unit.Length > 0);
        bool keepsUnit = matters && Labels.UnitOf(name).Length == 0;
        return keepsUnit ? $"{name} ({unit.Trim('(', ')', '[', ']')})" : name;
    }

    /// <summary>A header of signs alone, such as "#", is matched as it stands.</summary>
    private static string KeyOf(string name) => Labels.Normal(name) is { Length: > 0 } normal ? normal : name.Trim();

    [GeneratedRegex(@"^(?:(?<sheet>sheet)[ :]+|column[ :]+(?:(?<scope>[^!]+)!)?)(?<name>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();
}
