namespace Characterize.Spectral.Sensors;

/// <summary>What a <see cref="BasicProfile"/> is fitted over: M₁ to M₄ of Martínez-Verdú et al. 2003.</summary>
internal enum BasicMethod
{
    /// <summary>All spectra alike.</summary>
    MaximumIgnorance,

    /// <summary>The same, with the equal-energy white held exactly.</summary>
    WhitePreserving,

    /// <summary>The training reflectances.</summary>
    APriori,

    /// <summary>Their leading components, about their mean.</summary>
    PrincipalComponents,
}
