using Ato.Files.Basics;
using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>Decides from the names of a workbook's sheets which of them hold the family.</summary>
internal sealed class SheetRoles
{
    /// <summary>A sheet that must show its header does so within this many rows, below any title.</summary>
    private const int MostTitleRows = 50;

    private readonly Mappings mappings;

    /// <summary>Once a sheet is named Products, the sheets with firm names hold the family. Otherwise every visible sheet does.</summary>
    private readonly bool goesByName;

    private readonly bool isPlan;

    public SheetRoles(IReadOnlyList<Sheet> sheets, Mappings mappings)
    {
        this.mappings = mappings;
        goesByName = sheets.Any(sheet => Of(sheet) is { Key: "products", IsWeak: false });
        isPlan = sheets.Any(sheet => sheet.Name == SheetNames.Summary && FirstKind(sheet) != Vocabulary.Parts);
    }

    /// <summary>The kinds of table that are looked for on the other sheets.</summary>
    public static IReadOnlyList<Vocabulary> Borrowable { get; } =
    [
        Vocabulary.Components, Vocabulary.Parts, Vocabulary.Operations, Vocabulary.Stock, Vocabulary.OpenOrders,
        Vocabulary.CustomerOrders, Vocabulary.Promotions, Vocabulary.CapacityProfile,
    ];

    /// <summary>The role that a sheet's name or a table's title announces. "Quants (stock.quant)" has two names.</summary>
    public static Meaning? OfName(string? name)
    {
        if (name is null)
        {
            return null;
        }

        var meaning = Vocabulary.Sheets.Find(name);
        bool isExact = Vocabulary.Sheets.FindWord(name) is not null;
        return isExact ? meaning : (meaning ?? Vocabulary.Sheets.Find(Labels.UnitOf(name)))?.Weakened();
    }

    /// <summary>Whether a sheet's name is known as it stands, or has an ERP system's model in brackets. "Stock (old)" is not.</summary>
    public static bool HasKnownName(Sheet sheet) => sheet.Name is { } name
        && (Vocabulary.Sheets.FindWord(name) is not null
            || (Labels.UnitOf(name) is var model && model.Contains('.', StringComparison.Ordinal)
                && Vocabulary.Sheets.FindWord(model) is not null));

    public Meaning? Of(Sheet sheet) => mappings.RoleOf(sheet) is { } role ? new Meaning(role, Tier: 0, Rank: 0) : OfName(sheet.Name);

    public bool IsRead(Sheet sheet)
    {
        // A sheet named Demand may as well hold a forecast or a history, so the calendar's sheets must show their header.
        var role = Of(sheet);
        if (role is { IsWeak: false } && (CalendarOf(role) is not { } table || KindsAtTop(sheet).Contains(table)))
        {
            return role.Key != Vocabulary.Ignore;
        }

        return !goesByName && !sheet.IsHidden && !IsPassedOver(sheet);
    }

    /// <summary>Whether a setting leaves the sheet out, or ato wrote it as part of a plan. People have sheets of orders too.</summary>
    public bool IsPassedOver(Sheet sheet) => Of(sheet)?.Key == Vocabulary.Ignore || sheet.Name switch
    {
        SheetNames.Orders or SheetNames.Suppliers or SheetNames.Alerts or SheetNames.Schedule => isPlan,
        SheetNames.Summary => isPlan && goesByName,
        var name => goesByName && SheetNames.Results.Contains(name),
    };

    /// <summary>The kind of the first table near the top of a sheet.</summary>
    public Vocabulary? FirstKind(Sheet sheet) => KindsAtTop(sheet).FirstOrDefault();

    /// <summary>Whether a sheet that is not the family's own is read all the same, for a kind of table that the family lacks.</summary>
    public bool MayBorrow(Sheet sheet, Vocabulary? kind, IReadOnlyList<Vocabulary> lacking)
    {
        string? role = Of(sheet)?.Key;

        // A family is whole without stock and a calendar, so their sheets must be named as such. "Stock 2025" may be an old count.
        bool isOptional = kind == Vocabulary.Stock || kind is { IsOfCalendar: true };
        bool isAnnounced = Headers.Announced(Of(sheet)) == kind && HasKnownName(sheet);
        if (sheet.IsHidden || !goesByName || (isOptional && !isAnnounced))
        {
            return false;
        }

        // A sheet that is named as a bill of materials may have a matrix, whose header only the family's ids can explain.
        return lacking.Contains(kind ?? (role == "parts" ? Vocabulary.Parts : Vocabulary.Unknown));
    }

    public void WarnIgnored(Sheet sheet, Vocabulary? kind, Remarks remarks)
    {
        string name = sheet.Name!;
        string ignored = $"The sheet {Words.Quote(name)} is ignored.";
        var role = Of(sheet);
        if (kind == Vocabulary.OpenOrders && role is null)
        {
            string advice = $"If it lists what you have ordered from suppliers, name it \"{SheetNames.OpenOrders}\". "
                + $"If it lists what customers have ordered from you, name it \"{SheetNames.CustomerOrders}\".";
            remarks.Alert(null, $"{ignored} {advice}");
        }
        else if (kind is not null)
        {
            string why = sheet.IsHidden ? " It is hidden." : "";
            remarks.Alert(null, $"{ignored}{why} To read its {kind.Name} too, add the setting \"sheet {name},{kind.Name}\".");
        }
        else if (role is null or { Key: "capacityProfile" }
            && sheet.Rows.Take(MostTitleRows).Any(row => SettingRows.StartsWithOne(row) && row.Cells[1].LooksNumeric))
        {
            remarks.Alert(null, $"{ignored} To read its settings, name it \"Settings\", or add the setting \"sheet {name},settings\".");
        }
        else if (sheet.Rows.Any())
        {
            var table = role?.Key == "stock" ? Vocabulary.Stock : CalendarOf(role);
            string advice = table is null ? "" : $" To be read, it needs a header row such as: {HeaderOf(table)}.";
            Action<string?, string, string?> say = table is { IsOfSales: true } ? remarks.Alert : remarks.Warn;
            say(null, ignored + advice, null);
        }
    }

    private static string HeaderOf(Vocabulary table) =>
        table == Vocabulary.Promotions ? "product, from, until, price" : string.Join(", ", table.FirmKeys);

    private static Vocabulary? CalendarOf(Meaning? role) => Headers.Announced(role) is { IsOfCalendar: true } table ? table : null;

    private IEnumerable<Vocabulary> KindsAtTop(Sheet sheet) =>
        from row in sheet.Rows.Take(MostTitleRows)
        let header = mappings.Rename(row, sheet.Name, "").Row
        let kind = Headers.KindOf(header, Of(sheet))
        where kind is not null
        select kind == Vocabulary.Products && !Headers.NamesDemand(header) ? Vocabulary.Components : kind;
}
