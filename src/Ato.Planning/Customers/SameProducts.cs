using System.Runtime.InteropServices;

namespace Ato.Planning.Customers;

/// <summary>Compares ascending arrays of positions by what they hold.</summary>
internal sealed class SameProducts : IEqualityComparer<int[]>
{
    public static SameProducts Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
