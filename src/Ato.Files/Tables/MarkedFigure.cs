namespace Ato.Files.Tables;

/// <summary>A figure that stands out in a sheet, where it is still a number. It is shown whole.</summary>
internal sealed record MarkedFigure(double Value)
{
    public override string ToString() => Words.Whole(Value);
}
