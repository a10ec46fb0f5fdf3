namespace Characterize.Engine.Tables;

/// <summary>The spellings of three columns that belong together, a group for each.</summary>
internal static class ColumnNames
{
    public static readonly string[][] Lab = [Quantity.LabL.Spellings, Quantity.LabA.Spellings, Quantity.LabB.Spellings];

    public static readonly string[][] Xyz = [Quantity.X.Spellings, Quantity.Y.Spellings, Quantity.Z.Spellings];

    public static readonly string[][] Rgb = [Quantity.Red.Spellings, Quantity.Green.Spellings, Quantity.Blue.Spellings];
}
