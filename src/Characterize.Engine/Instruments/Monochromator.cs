using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The columns of a scan that say what the source gave in each frame.</summary>
internal sealed record Monochromator(Columns Columns, int WavelengthColumn, int RadianceColumn)
{
    /// <summary>A mole of photons' energy times their wavelength, in J·nm: the SI's N_A h c.</summary>
    private const double MolarEnergyTimesWavelength = 1.196265656e8;

    /// <summary>Decimals of a nanometre. A judgement: it takes off only what converting a unit adds.</summary>
    private const int WavelengthDecimals = 6;

    private bool CountsPhotons => Columns.HeadingOf(RadianceColumn).CountsPhotons;

    public static Monochromator In(ColumnAccount account)
    {
        var source = new Monochromator(
            account.Columns,
            account.Require(Quantity.Wavelength),
            account.Require(Quantity.Radiance)
        );
        if (source.CountsPhotons)
            account.Add("The radiance counts photons, and is converted to energy.");

        return source;
    }

    /// <summary>In nm.</summary>
    public double WavelengthOf(Measurement row) =>
        Math.Round(ValueOf(row, WavelengthColumn, Quantity.Wavelength), WavelengthDecimals);

    /// <summary>As energy.</summary>
    public double RadianceOf(Measurement row)
    {
        double radiance = ValueOf(row, RadianceColumn, Quantity.Radiance);
        return CountsPhotons ? radiance * MolarEnergyTimesWavelength / WavelengthOf(row) : radiance;
    }

    public bool IsDark(Measurement row) =>
        Table.Key(row.Row[WavelengthColumn].Text) == "dark" || Columns.Number(row.Row, RadianceColumn) == 0;

    private double ValueOf(Measurement row, int column, Quantity quantity) =>
        Columns.ToBase(Columns.Number(row.Row, column), column, quantity);
}
