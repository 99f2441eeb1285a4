# For R_MAKEVARS_USER: the R package takes the core, and what hosts share, from the libraries that
# CMake has built in $(COLLINF_BUILD).
PKG_LIBS += "$(COLLINF_BUILD)/adapters/page/libcollinf_page.a" \
  "$(COLLINF_BUILD)/adapters/common/libcollinf_common.a" "$(COLLINF_BUILD)/plugin/libcollinf_core.a"
CXX20FLAGS = -O2

core.o shared.o:
	$(CXX) -x c++ -c /dev/null -o $@
