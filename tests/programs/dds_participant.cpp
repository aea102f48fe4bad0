// A Fast DDS participant that has only shared memory, and says when it finds another through it.
#include <cstdio>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/domain/DomainParticipantListener.hpp>
#include <fastdds/rtps/transport/shared_mem/SharedMemTransportDescriptor.h>
#include <unistd.h>

using namespace eprosima::fastdds;

struct Listener : dds::DomainParticipantListener {
  void on_participant_discovery(dds::DomainParticipant *, eprosima::fastrtps::rtps::ParticipantDiscoveryInfo &&) override {
    dprintf(1, "discovered another\n");
  }
};

int main() {
  dds::DomainParticipantQos qos;
  qos.transport().use_builtin_transports = false;
  qos.transport().user_transports.push_back(std::make_shared<rtps::SharedMemTransportDescriptor>());
  Listener listener;
  if (!dds::DomainParticipantFactory::get_instance()->create_participant(0, qos, &listener)) return 1;
  dprintf(1, "ready\n");
  pause();
}
