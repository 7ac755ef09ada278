/* GSL's Airy functions take a mode beside x, so the validator calls them through this shim. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_airy.h>

double shim_ai(double x) {
  gsl_set_error_handler_off();
  return gsl_sf_airy_Ai(x, GSL_PREC_DOUBLE);
}

double shim_ai_zero(double index) { return gsl_sf_airy_zero_Ai((unsigned)index); }
