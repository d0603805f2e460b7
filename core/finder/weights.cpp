// The weights of the traits, early and late. docs/finder.md says how they were fitted.
#include "core/finder/traits.hpp"

namespace snug::finder {

const Weights kPerfectWeights{
    {{
        {-0.15F, -0.24F},  // kLogArea
        {1.08F, 0.10F},    // kRootArea
        {-1.62F, -0.57F},  // kWide
        {-1.32F, -9.11F},  // kTall
        {-0.08F, -0.26F},  // kMeanArea
        {-1.44F, -2.50F},  // kMeanSides
        {0.20F, 0.16F},    // kMatches
        {-0.24F, -1.12F},  // kCopies
        {-0.01F, 0.81F},   // kCrowding
        {-5.33F, -5.12F},  // kSteps
        {1.12F, -0.65F},   // kValleys
        {-0.44F, -1.22F},  // kPits
        {0.10F, 0.59F},    // kRise
        {0.31F, 0.28F},    // kLedgeEase
        {0.37F, 0.75F},    // kValleyEase
        {0.34F, 0.29F},    // kRiserEase
        {-0.01F, 0.70F},   // kHeadroomEase
        {-2.70F, 0.12F},   // kSlits
        {0.39F, -1.18F},   // kShafts
        {0.00F, 0.00F},    // kSpareShare
        {0.00F, 0.00F},    // kSparePieces
    }},
    {{
        {0.39F, 1.42F},    // kWorth
        {1.40F, 1.15F},    // kSides
        {5.56F, 4.16F},    // kFills
        {3.81F, 1.48F},    // kLevels
        {3.85F, 3.11F},    // kTops
        {0.32F, 0.88F},    // kRestEase
        {-0.01F, 0.77F},   // kAboveEase
        {0.24F, 0.20F},    // kNewRiserEase
        {-0.39F, -0.71F},  // kOldValleyEase
        {-0.23F, -0.25F},  // kOldRiserEase
        {-0.04F, -0.03F},  // kAddedRise
        {-1.38F, -0.41F},  // kAddedSlit
        {-0.34F, 0.45F},   // kWidthShare
        {-0.29F, 0.20F},   // kHeightShare
        {0.00F, 0.00F},    // kLostShare
        {0.00F, 0.00F},    // kLostPieces
    }},
};

const Weights kSlackWeights{
    {{
        {-0.03F, -0.13F},  // kLogArea
        {-1.60F, -2.48F},  // kRootArea
        {-1.20F, -2.31F},  // kWide
        {-0.83F, -8.91F},  // kTall
        {0.53F, 0.42F},    // kMeanArea
        {-0.82F, -0.98F},  // kMeanSides
        {-0.08F, 0.29F},   // kMatches
        {-0.29F, -0.77F},  // kCopies
        {0.36F, 0.05F},    // kCrowding
        {-2.49F, -1.00F},  // kSteps
        {0.58F, 0.37F},    // kValleys
        {-0.52F, -1.90F},  // kPits
        {0.08F, -0.44F},   // kRise
        {0.16F, -0.00F},   // kLedgeEase
        {0.39F, 0.60F},    // kValleyEase
        {0.02F, 0.20F},    // kRiserEase
        {0.23F, 0.78F},    // kHeadroomEase
        {0.48F, -0.24F},   // kSlits
        {0.39F, -2.37F},   // kShafts
        {0.66F, 0.01F},    // kSpareShare
        {12.13F, 2.00F},   // kSparePieces
    }},
    {{
        {0.93F, 1.22F},    // kWorth
        {0.87F, 0.08F},    // kSides
        {1.91F, 0.17F},    // kFills
        {1.57F, -0.02F},   // kLevels
        {1.95F, -0.20F},   // kTops
        {-0.02F, 0.38F},   // kRestEase
        {0.20F, 0.12F},    // kAboveEase
        {-0.12F, 0.20F},   // kNewRiserEase
        {-0.27F, -0.11F},  // kOldValleyEase
        {-0.01F, -0.13F},  // kOldRiserEase
        {-0.43F, -0.93F},  // kAddedRise
        {-3.32F, 0.51F},   // kAddedSlit
        {2.12F, 2.84F},    // kWidthShare
        {1.49F, 3.05F},    // kHeightShare
        {-0.80F, 0.00F},   // kLostShare
        {-5.90F, -0.80F},  // kLostPieces
    }},
};

}  // namespace snug::finder
