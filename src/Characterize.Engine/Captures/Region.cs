namespace Characterize.Engine.Captures;

/// <summary>A rectangle of pixels in the visible area.</summary>
internal readonly record struct Region(int X, int Y, int Width, int Height)
{
    /// <summary>
    /// Pixels a side of a block that is averaged (Rowlands 2.4, step 4). Its 1024 red sites of a Bayer mosaic leave 3%
    /// of one pixel's noise.
    /// </summary>
    public const int UsualSide = 64;

    public double CenterX => X + (Width - 1) / 2.0;

    public double CenterY => Y + (Height - 1) / 2.0;

    /// <summary>The square whose centre is nearest to a point. A pixel's centre has whole coordinates.</summary>
    public static Region Around(double x, double y, int side)
    {
        double reach = (side - 1) / 2.0;
        return new Region((int)Math.Round(x - reach), (int)Math.Round(y - reach), side, side);
    }

    /// <summary>The block that is read where the user names none.</summary>
    public static Region Middle(int width, int height)
    {
        int side = Math.Min(UsualSide, Math.Min(width, height));
        return Around((width - 1) / 2.0, (height - 1) / 2.0, side);
    }

    /// <summary>x, y, width and height, between any separators. Null if the text is anything else.</summary>
    public static Region? Parse(string text)
    {
        string[] parts = text.Split([',', ' ', ';', ':'], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length != 4)
            return null;

        var numbers = new int[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!int.TryParse(parts[i], out numbers[i]))
                return null;
        }

        var region = new Region(numbers[0], numbers[1], numbers[2], numbers[3]);
        return region.IsWellFormed ? region : null;
    }

    public bool IsWithin(int width, int height) => IsWellFormed && Width <= width - X && Height <= height - Y;

    public override string ToString() => $"{X},{Y},{Width},{Height}";

    private bool IsWellFormed => X >= 0 && Y >= 0 && Width > 0 && Height > 0;
}
