namespace Characterize.Support;

/// <summary>Drawn textures that are no chart. Each gives a pixel's level in red, green and blue.</summary>
internal static class Backdrops
{
    public static Triple Plain(int x, int y) => Triple.One * 0.1;

    public static Triple Noise(int x, int y) => Triple.One * (0.02 * Chance(x, y, 0));

    public static Triple Brick(int x, int y)
    {
        int row = y / 30;
        int along = x + row % 2 * 40;
        if (y % 30 < 5 || along % 80 < 5)
            return Triple.One * 0.35;

        return new Triple(0.3, 0.14, 0.09) * Tint(along / 80, row, lightness: 0.5, hue: 0.15);
    }

    public static Triple Keyboard(int x, int y)
    {
        bool isGap = x % 120 < 16 || y % 120 < 16;
        bool isLetter = x % 120 is > 40 and < 60 && y % 120 is > 36 and < 64 && Chance(x / 5, y / 5, 0) < 0.5;
        if (isGap || isLetter)
            return Triple.One * 0.02;

        return Tint(x / 120, y / 120, lightness: 0.1, hue: 0.02) * 0.4;
    }

    /// <summary>Round leaves of three sizes, the small ones in front.</summary>
    public static Triple Foliage(int x, int y)
    {
        foreach (int size in (ReadOnlySpan<int>)[17, 43, 101])
        {
            int column = x / size;
            int row = y / size;
            double radius = double.Hypot((double)x / size - column - 0.5, (double)y / size - row - 0.5);
            if (radius < 0.5 * Chance(column, row, size))
                return new Triple(0.1, 0.2, 0.05) * Tint(column, row + size, lightness: 0.8, hue: 0.3);
        }
        return new Triple(0.02, 0.03, 0.01);
    }

    /// <summary>A grid of every colour: the most like a chart that a wall can be.</summary>
    public static Triple Mosaic(int x, int y)
    {
        bool isGrout = x % 100 < 16 || y % 100 < 16;
        return isGrout ? Triple.One * 0.03 : Tint(x / 100, y / 100, lightness: 0.7, hue: 0.7) * 0.2;
    }

    /// <summary>Tiles of nearly one colour, at the pitch of a small chart's patches.</summary>
    public static Triple Tiles(int x, int y)
    {
        bool isGrout = x % 30 < 5 || y % 30 < 5;
        return isGrout ? Triple.One * 0.05 : new Triple(0.2, 0.3, 0.35) * Tint(x / 30, y / 30, 0.3, hue: 0.1);
    }

    /// <summary>From 0 to 1, and the same for the same arguments.</summary>
    public static double Chance(int x, int y, int salt)
    {
        // SplitMix64's multipliers.
        ulong bits = (((ulong)x << 40) + ((ulong)y << 16) + (ulong)salt + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (bits >> 11) / (double)(1L << 53);
    }

    private static Triple Tint(int column, int row, double lightness, double hue)
    {
        double Around1(double reach, int salt) => 1 + reach * (2 * Chance(column, row, salt) - 1);

        return new Triple(Around1(hue, 1), Around1(hue, 2), Around1(hue, 3)) * Around1(lightness, 4);
    }
}
