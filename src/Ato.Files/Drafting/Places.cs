using Ato.Files.Input;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Remembers where in the file each part of the draft comes from, for the messages of the family's rules.</summary>
internal sealed class Places(SettingRows settings)
{
    private readonly Dictionary<string, Item> items = [];
    private readonly Dictionary<string, TableRow> rows = [];
    private readonly Dictionary<string, Field> fields = [];
    private int openOrders;

    /// <summary>The cells of one item's parts. Problems come item by item, so only the latest are remembered.</summary>
    private Located? located;

    public void Add(Item item) => items[item.Path!] = item;

    public void Add(string path, TableRow row) => rows[path] = row;

    public void Add(string path, Field field) => fields[path] = field with { Cell = null };

    /// <summary>Remembers an order's row, which also stands for its component's whole list, in case that is too long.</summary>
    public void AddOpenOrder(string path, TableRow row)
    {
        if (++openOrders > ReadingLimits.OpenOrders)
        {
            throw ReadingLimits.Passed(ReadingLimits.OpenOrders, "open orders", row.Place);
        }

        rows[path] = row;
        rows[path[..path.LastIndexOf('/')]] = row;
    }

    /// <summary>The place in the file that a JSON pointer stands for.</summary>
    public string? Locate(string path)
    {
        if (path.Length == 0)
        {
            return null;
        }

        int slash = Math.Max(0, path.LastIndexOf('/'));
        string owner = path[..slash];
        string key = path[(slash + 1)..];
        if ((PartAt(owner, path) ?? fields.GetValueOrDefault(path) ?? settings[path.TrimStart('/')]) is { } field)
        {
            return field.Place;
        }

        if (RowsAt(path).FirstOrDefault() is { Table: not null } own)
        {
            return own.Place;
        }

        var all = RowsAt(owner).ToList();
        if (all.Count > 0)
        {
            var given = all.ConvertAll(row => FieldOf(row, key));
            return (given.Find(each => each?.Cell is not null) ?? given.Find(each => each is not null))?.Place ?? all[0].Place;
        }

        return path is "/products" or "/components" or "/customers/points" or "/promotions"
            ? $"the table of {key}"
            : path == "/customerOrders" ? "the table of customer orders"
            : $"the setting \"{path.TrimStart('/').Replace('/', ' ')}\"";
    }

    /// <summary>A few keys are read from a column of another name.</summary>
    private static Field? FieldOf(TableRow row, string key) => key switch
    {
        "quantity" => row.At("onOrder") ?? row.At("open") ?? row.At(key),
        "share" => row.At(key) ?? row.At("unitsSold"),
        "holdingRate" => row.At(key) ?? row.At("holding"),
        "until" => row.At(key) ?? row.At("lastDay"),
        "price" when row.CellAt(key) is null => row.At("discount") ?? row.At(key),
        "factor" when row.CellAt(key) is null => row.At("capacity") ?? row.At(key),
        "id" => row.At(key) ?? row.At("component"),
        _ => row.At(key),
    };

    private IEnumerable<TableRow> RowsAt(string path)
    {
        if (rows.TryGetValue(path, out var row))
        {
            return [row];
        }

        return items.TryGetValue(path, out var item) ? item.Rows.Concat(item.CostedLines.Values).DefaultIfEmpty(item.First) : [];
    }

    private Field? PartAt(string list, string path)
    {
        var item = list.EndsWith("/parts", StringComparison.Ordinal) ? items.GetValueOrDefault(list[..^"/parts".Length]) : null;
        if (item?.Bill is not { } bill)
        {
            return null;
        }

        var known = located;
        if (known?.Item != item)
        {
            known = new Located(item, bill.Fields(item.Path!));
            located = known;
        }

        return known.Fields.GetValueOrDefault(path);
    }

    private sealed record Located(Item Item, Dictionary<string, Field> Fields);
}
