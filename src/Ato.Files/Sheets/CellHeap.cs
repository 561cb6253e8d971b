using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Holds the contents of a file's cells as bytes. As objects they would take twenty times the file's size.</summary>
internal sealed class CellHeap
{
    private const int ChunkBytes = 1 << 15;
    private const int RecentSlots = 1 << 17;

    private readonly List<byte[]> chunks = [];

    /// <summary>Room for the longest text, fault and currency, at three bytes a character.</summary>
    private readonly byte[] record = new byte[12 * ReadingLimits.KeptCharacters];

    /// <summary>The latest address for each hash, so that a content that repeats is mostly held once. A small file does without.</summary>
    private int[]? recent;
    private int used = ChunkBytes;

    [Flags]
    private enum Traits : byte
    {
        None = 0,
        TextIsNumber = 1,
        Number = 2,
        Date = 4,
        Percent = 8,
        Fault = 16,
        Currency = 32,
    }

    /// <summary>The refusal for when <see cref="Add"/> gives null.</summary>
    public static InvalidInputException Full(string place) =>
        ReadingLimits.Passed(ReadingLimits.TextBytes >> 20, "MB of text in cells", place);

    /// <summary>Stores all of a cell but its column.</summary>
    /// <returns>Its address, or null if it would pass <see cref="ReadingLimits.TextBytes"/>.</returns>
    public int? Add(Cell cell)
    {
        var bytes = Encode(cell);
        var hash = default(HashCode);
        hash.AddBytes(bytes);
        int slot = hash.ToHashCode() & (RecentSlots - 1);
        if (recent is not null && At(recent[slot]).StartsWith(bytes))
        {
            return recent[slot];
        }

        if (used + bytes.Length > ChunkBytes)
        {
            if (chunks.Count == ReadingLimits.TextBytes / ChunkBytes)
            {
                return null;
            }

            recent ??= chunks.Count > 0 ? new int[RecentSlots] : null;
            chunks.Add(new byte[ChunkBytes]);
            used = 0;
        }

        int address = ((chunks.Count - 1) * ChunkBytes) + used;
        bytes.CopyTo(chunks[^1].AsSpan(used));
        used += bytes.Length;
        recent?[slot] = address;
        return address;
    }

    public Cell Get(int address, int column)
    {
        var rest = At(address);
        var traits = Read<Traits>(ref rest);
        string text = ReadText(ref rest);
        double? number = Has(Traits.Number) ? Read<double>(ref rest) : null;
        DateOnly? date = Has(Traits.Date) ? DateOnly.FromDayNumber(Read<int>(ref rest)) : null;
        string? fault = Has(Traits.Fault) ? ReadText(ref rest) : null;
        string? currency = Has(Traits.Currency) ? ReadText(ref rest) : null;
        return new Cell(column, text, Has(Traits.TextIsNumber) ? NumberIn(text) : number, date, Has(Traits.Percent), fault, currency);

        bool Has(Traits trait) => (traits & trait) != 0;
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static T Read<T>(ref ReadOnlySpan<byte> rest)
        where T : struct
    {
        var value = MemoryMarshal.Read<T>(rest);
        rest = rest[Unsafe.SizeOf<T>()..];
        return value;
    }

    private static string ReadText(ref ReadOnlySpan<byte> rest)
    {
        int length = Read<ushort>(ref rest);
        string text = Encoding.UTF8.GetString(rest[..length]);
        rest = rest[length..];
        return text;
    }

    private static void Write<T>(ref Span<byte> free, T value)
        where T : struct
    {
        MemoryMarshal.Write(free, value);
        free = free[Unsafe.SizeOf<T>()..];
    }

    private static void WriteText(ref Span<byte> free, string text)
    {
        int length = Encoding.UTF8.GetBytes(text, free[sizeof(ushort)..]);
        Write(ref free, (ushort)length);
        free = free[length..];
    }

    private ReadOnlySpan<byte> At(int address) => chunks[address / ChunkBytes].AsSpan(address % ChunkBytes);

    /// <summary>A byte of traits, the text, and then whatever else the traits announce.</summary>
    private ReadOnlySpan<byte> Encode(Cell cell)
    {
        var traits = cell.IsPercent ? Traits.Percent : Traits.None;
        var free = record.AsSpan(1);
        WriteText(ref free, cell.Text);
        if (cell.Number is not null && cell.Number == NumberIn(cell.Text))
        {
            traits |= Traits.TextIsNumber;
        }
        else if (cell.Number is { } number)
        {
            traits |= Traits.Number;
            Write(ref free, number);
        }

        if (cell.Date is { } date)
        {
            traits |= Traits.Date;
            Write(ref free, date.DayNumber);
        }

        if (cell.Fault is { } fault)
        {
            traits |= Traits.Fault;
            WriteText(ref free, fault);
        }

        if (cell.Currency is { } currency)
        {
            traits |= Traits.Currency;
            WriteText(ref free, currency);
        }

        record[0] = (byte)traits;
        return record.AsSpan(0, record.Length - free.Length);
    }
}
