using System.Reflection;
using Ato.Files.Pages;

namespace Ato.Files.Tests;

public class ColourTests
{
    [Fact]
    public void EachColour_HasOneMeaning()
    {
        var named = typeof(Colours).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (string)field.GetValue(null)!);

        Assert.Distinct([.. named, .. Colours.Distinct]);
    }
}
